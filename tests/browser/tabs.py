"""Browser tabs that are emptied and used again. A new one takes three times as long to load."""

from base64 import b64encode
from datetime import UTC, datetime, timedelta
from urllib.parse import urlsplit

from benchmarks.local import QUIET_BROWSER

# Optimising a page's scripts or collecting their garbage takes longer than it saves.
FLAGS = *QUIET_BROWSER, "--js-flags=--no-turbofan --no-maglev --min-semi-space-size=64"
PROFILE = {"viewport": {"width": 1366, "height": 1300}, "reduced_motion": "reduce"}
# Any test may be the first to search, and so wait for the compiler while others load the cores.
PATIENCE_MS = 150_000
MONDAY_MORNING = datetime(2026, 12, 21, 7, tzinfo=UTC)
_BLANK = "about:blank"
_OWN = "http://localhost:", "data:", "blob:"
_NO_CHART = {
    "responseCode": 200,
    "responseHeaders": [{"name": "Content-Type", "value": "text/javascript"}],
    "body": b64encode(b"export default () => null").decode(),
}
# Streamlit draws the whole page for each burst of messages, so a tab may join those that are close.
_NOTE_TRAFFIC = """{
    const {send, addEventListener} = WebSocket.prototype, joinedMs = %d
    const traffic = window.traffic = {sent: 0, heard: 0, held: []}
    WebSocket.prototype.send = function (data) {
        traffic.sent = performance.now()
        send.call(this, data)
    }
    WebSocket.prototype.addEventListener = function (kind, listener) {
        const handOver = () => {
            traffic.heard = performance.now()
            traffic.held.splice(0).forEach(listener)
        }
        const hear = message => {
            traffic.held.push(message)
            clearTimeout(traffic.timer)
            joinedMs ? traffic.timer = setTimeout(handOver, joinedMs) : handOver()
        }
        addEventListener.call(this, kind, kind === 'message' ? hear : listener)
    }
}"""
_JOINED_MS = 40


class Tab:
    def __init__(self, context, charts=False):
        self.page, self.charts = context.new_page(), charts
        self.foreign_requests, self._origins, self._scripts = [], set(), []
        self.page.set_default_timeout(PATIENCE_MS)
        self.page.on("request", self._note)
        self._tools = context.new_cdp_session(self.page)
        self._tools.send("Page.enable")
        noting = _NOTE_TRAFFIC % (0 if charts else _JOINED_MS)
        self._tools.send("Page.addScriptToEvaluateOnNewDocument", {"source": noting})
        # Playwright's own routes would turn the cache off. Plotly takes a third of a visit.
        held = ["https:*"] + ["*/PlotlyChart.*.js"] * (not charts)
        self._tools.on("Fetch.requestPaused", self._answer)
        self._tools.send("Fetch.enable", {"patterns": [{"urlPattern": each} for each in held]})

    def _note(self, request):
        if not request.url.startswith(_OWN):
            self.foreign_requests.append(request.url)
        elif request.is_navigation_request():
            self._origins.add(f"http://{urlsplit(request.url).netloc}")

    def _answer(self, held):
        request = {"requestId": held["requestId"]}
        if held["request"]["url"].startswith(_OWN):
            self._tools.send("Fetch.fulfillRequest", request | _NO_CHART)
        else:
            self._tools.send("Fetch.failRequest", request | {"errorReason": "Aborted"})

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
        self._browser, self._idle = browser, {False: [], True: []}

    def take(self, charts):
        idle = self._idle[charts]
        tab = idle.pop() if idle else Tab(self._browser.new_context(**PROFILE), charts)
        tab.set_the_clock()
        return tab

    def give_back(self, tab):
        tab.empty()
        self._idle[tab.charts].append(tab)
