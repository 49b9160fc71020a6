"""Further generated shops, as a few measure the gap from 10 s to 60 s only roughly."""

from .shops import print_cases


def main() -> None:
    runs = 1, 2, 1
    print_cases("Further shops", [(200, 0, range(20, 26), runs), (1000, 0, range(20, 32), runs)])
