"""Browser tabs that are emptied and used again. A new one takes three times as long to load."""

from datetime import UTC, datetime, timedelta
from urllib.parse import urlsplit

from benchmarks.local import QUIET_BROWSER

FLAGS = QUIET_BROWSER
PROFILE = {"viewport": {"width": 1366, "height": 1300}, "reduced_motion": "reduce"}
# Any test may be the first to search, and so wait for the compiler while others load the cores.
PATIENCE_MS = 150_000
MONDAY_MORNING = datetime(2026, 12, 21, 7, tzinfo=UTC)
_BLANK = "about:blank"
_OWN = "http://localhost:", "data:", "blob:"
# It only listens, so that a test can tell when the server has answered.
_NOTE_TRAFFIC = """{
    const traffic = window.traffic = {sent: 0, heard: 0}
    window.WebSocket = class extends WebSocket {
        constructor(...how) {
            super(...how)
            this.addEventListener('message', () => traffic.heard = performance.now())
        }
        send(data) {
            traffic.sent = performance.now()
            super.send(data)
        }
    }
}"""


class Tab:
    def __init__(self, context):
        self.page = context.new_page()
        self.foreign_requests, self._origins, self._scripts = [], set(), []
        self.page.set_default_timeout(PATIENCE_MS)
        self.page.on("request", self._note)
        self._tools = context.new_cdp_session(self.page)
        self._tools.send("Page.enable")
        self._tools.send("Network.enable")
        # Playwright's own routes would turn the cache off.
        self._tools.send("Network.setBlockedURLs", {"urls": ["https://*"]})
        self.page.add_init_script(_NOTE_TRAFFIC)

    def _note(self, request):
        if not request.url.startswith(_OWN):
            self.foreign_requests.append(request.url)
        elif request.is_navigation_request():
            self._origins.add(f"http://{urlsplit(request.url).netloc}")

    def run_on_each_load(self, script):
        added = self._tools.send("Page.addScriptToEvaluateOnNewDocument", {"source": script})
        self._scripts.append(added)

    def set_the_clock(self, moment=MONDAY_MORNING):
        """A plan starts at the visitor's time, which the server takes from the browser's offset."""
        behind = (datetime.now(UTC) - moment) // timedelta(minutes=1)
        self.run_on_each_load(f"Date.prototype.getTimezoneOffset = () => {behind}")

    def leave(self):
        self.page.evaluate("window.onbeforeunload = null; sessionStorage.clear()")
        self.page.goto(_BLANK)

    def empty(self):
        """Leaves nothing of the last visitor but the compiled scripts."""
        context = self.page.context
        for other in set(context.pages) - {self.page}:
            other.close()
        if self.page.url != _BLANK:
            self.leave()
        context.clear_cookies()
        for origin in self._origins:
            kept = {"origin": origin, "storageTypes": "local_storage"}
            self._tools.send("Storage.clearDataForOrigin", kept)
        while self._scripts:
            self._tools.send("Page.removeScriptToEvaluateOnNewDocument", self._scripts.pop())
        self.foreign_requests.clear()


class Tabs:
    """Each has a profile of its own."""

    def __init__(self, browser):
        self._browser, self._idle = browser, []

    def take(self):
        tab = self._idle.pop() if self._idle else Tab(self._browser.new_context(**PROFILE))
        tab.set_the_clock()
        return tab

    def give_back(self, tab):
        tab.empty()
        self._idle.append(tab)
