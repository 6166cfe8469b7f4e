"""Which structure is cheapest, stable or not?"""
