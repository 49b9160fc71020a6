"""Where the `cutwise` command starts."""

from .interrupt import exit_at_ctrl_c


def run() -> int:
    exit_at_ctrl_c()
    from .cli.main import main

    return main()


if __name__ == "__main__":
    raise SystemExit(run())
