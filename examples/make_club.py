"""Write club.csv: a synthetic running club. No row describes a real person."""

import random
from pathlib import Path

SQUADS = {"Track": (255, 18, 14), "Road": (315, 25, 30), "Social": (395, 30, 16)}  # mean, spread, runners
# The rules on people, by runner's number: a leader for each group, a couple, and two who must not meet.
PINS = {14: "Hares", 12: "Foxes", 44: "Otters", 9: "Badgers"}
TOGETHER = {29: "couple", 42: "couple"}
APART = {17: "rivals", 18: "rivals"}


def roster() -> str:
    generator = random.Random(2026)
    runners = [
        (squad, round(generator.gauss(mean, spread)))
        for squad, (mean, spread, count) in SQUADS.items()
        for _ in range(count)
    ]
    generator.shuffle(runners)
    lines = ["Synthetic club roster (generated; nobody in it is real)", "Name,Squad,Pace,Pin,Together,Apart"]
    for number, (squad, seconds) in enumerate(runners, 1):
        pace = "DNS" if number % 28 == 0 else f"{seconds // 60}:{seconds % 60:02} /km"
        rules = (rule.get(number, "") for rule in (PINS, TOGETHER, APART))
        lines.append(",".join([f"Runner {number:03}", squad, pace, *rules]))
    return "\n".join(lines) + "\n"


if __name__ == "__main__":
    Path(__file__).with_name("club.csv").write_text(roster())
