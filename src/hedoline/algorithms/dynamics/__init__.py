"""Where do improving moves lead?"""
