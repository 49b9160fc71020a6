"""Drives the board. Its bars are drawn on a canvas, which tells where they are when asked.

An order is its number or its key, and a step is its key, such as "10".
"""

from playwright.sync_api import expect


class Board:
    def __init__(self, page):
        self.page, self.root = page, page.get_by_role("group", name="Planning board")
        self.lanes = self.root.get_by_role("application")
        self.panel = self.root.get_by_role("region", name="Picked order")
        self.legend = self.root.get_by_role("list", name="Legend").get_by_role("listitem")
        self.status = self.root.get_by_role("status")
        self._canvas = self.lanes.locator("canvas")

    def bar(self, order, step, *, reveal=False):
        """Its `lane`, and its `x`, `y`, `width` and `height` in the window. None if it has none."""
        if reveal:
            self.lanes.scroll_into_view_if_needed()
        return self._canvas.evaluate("(e, asked) => e.locate(...asked)", [order, step, reveal])

    def lane(self, name):
        return self.bar(name, None)

    def shows(self, order, step, lane):
        """Waits until the step is in that lane."""
        there = "([e, order, step, lane]) => e.isConnected && e.locate(order, step)?.lane === lane"
        self.page.wait_for_function(there, arg=[self._canvas.element_handle(), order, step, lane])

    def middle(self, order, step):
        box = self.bar(order, step, reveal=True)
        return box["x"] + min(box["width"] / 2, 40), box["y"] + box["height"] / 2

    def place(self, machine, behind=None):
        """Where to let go, for a step to follow `behind` (an order and a step) or to be first."""
        lane, ahead = self.lane(machine), behind and self.bar(*behind)
        x = ahead["x"] + 0.9 * ahead["width"] if ahead else lane["x"] + 2
        return x, lane["y"] + lane["height"] / 2

    def carries(self, order, step, machine, behind=None):
        """With the mouse, and without letting go. Both places must fit in one view."""
        self.page.mouse.move(*self.middle(order, step))
        self.page.mouse.down()
        self.page.mouse.move(*self.place(machine, behind), steps=3)

    def drags(self, order, step, machine, behind=None):
        self.carries(order, step, machine, behind)
        self.page.mouse.up()

    def picks(self, order, step):
        self.page.mouse.click(*self.middle(order, step))
        expect(self.panel).to_be_visible()

    def finds(self, words):
        box = self.root.get_by_role("combobox", name="Find an order")
        box.fill(words)
        box.press("Enter")
        expect(self.panel).to_be_visible()

    def clicks(self, name):
        self.root.get_by_role("button", name=name, exact=True).click()
