import pytest

from tests.support import command, command_json

HEADINGS = "order,part,quantity,due,step,work_centre,setup_min,run_min,wait_days,parent\n"


class Shop:
    """Files under their flags' names, and commands on them: from Monday at 08:00, times exact."""

    def __init__(self, folder, capsys):
        self.folder, self.capsys, self.files = folder, capsys, {}
        self.usual = ["--scatter", 0]

    def by_default(self):
        """From now on, times scatter."""
        self.usual = []
        return self

    def has(self, **tables):
        for name, text in tables.items():
            self.files[name] = self.folder / f"{name}.csv"
            self.files[name].write_text(HEADINGS * (name == "orders") + text)
        return self

    def json(self, *flags, name="schedule"):
        return command_json(self.capsys, name, *self._arguments(), *flags)

    def text(self, *flags, name="schedule"):
        status, output, errors = command(self.capsys, name, *self._arguments(), *flags)
        assert (status, errors) == (0, "")
        return output

    def fault(self, *flags, name="schedule"):
        status, output, errors = command(self.capsys, name, *self._arguments(), *flags)
        assert (status, output) == (2, "")
        return errors

    def _arguments(self):
        others = (f"--{name}={file}" for name, file in self.files.items() if name != "orders")
        return (
            self.files["orders"],
            *others,
            "--start",
            "2027-01-04T08:00",
            "--work",
            1,
            *self.usual,
        )


@pytest.fixture
def shop(tmp_path, capsys):
    """A takes two hours and is due today. B takes six and has a week. M2 is the dearer mill."""
    return Shop(tmp_path, capsys).has(
        orders="A,Lid,10,2027-01-04,10,Mill,60,6,,\nB,Base,50,2027-01-11,10,Mill,60,6,,",
        machines="machine,work_centre,rate_per_min\nM1,Mill,1\nM2,Mill,2",
    )
