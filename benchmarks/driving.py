"""Driving a page in Chromium. Times are taken inside the browser."""

from dataclasses import dataclass

from playwright.async_api import Browser, Page, Playwright, expect

from .local import QUIET_BROWSER, chromium_path

FIGURES, SENTENCE = "[data-testid=stMetricValue]", "h3"
_WATCH = """answer => {
  const figures = () => [...document.querySelectorAll(answer)]
    .map(each => each.textContent).join();
  const before = figures(), app = document.querySelector('[data-testid=stApp]');
  window.move = new Promise(done => addEventListener('keydown', key => {
    let figure;
    const watch = new MutationObserver(() => {
      const seconds = (performance.now() - key.timeStamp) / 1000;
      if (!figure && figures() !== before) figure = seconds;
      if (figure && app.dataset.testScriptState === 'notRunning') {
        watch.disconnect();
        done([figure, seconds]);
      }
    });
    watch.observe(app, {subtree: true, childList: true, characterData: true, attributes: true});
    setTimeout(() => done(null), 60000);
  }, {once: true, capture: true}));
}"""
_OPEN = """(link, [title, answer]) => new Promise(done => {
  const started = performance.now();
  const look = setInterval(() => {
    if (document.querySelector('h1')?.textContent === title
        && document.querySelector('[data-stale=false] ' + answer)) {
      clearInterval(look);
      done((performance.now() - started) / 1000);
    }
  }, 20);
  link.click();
})"""

expect.set_options(timeout=120_000)


@dataclass(frozen=True)
class Move:
    figure_s: float
    """From the key press until a headline figure has changed."""
    page_s: float
    """Until the whole page has arrived."""


async def launch(playwright: Playwright) -> Browser:
    return await playwright.chromium.launch(executable_path=chromium_path(), args=QUIET_BROWSER)


async def new_page(browser: Browser) -> Page:
    page = await browser.new_page(viewport={"width": 1366, "height": 768})
    page.set_default_timeout(120_000)
    return page


async def upload(page: Page, orders: bytes) -> None:
    box = page.get_by_test_id("stFileUploaderDropzoneInput")
    await box.set_input_files({"name": "own.csv", "mimeType": "text/csv", "buffer": orders})
    await expect(page.get_by_test_id("stMain")).to_contain_text("from own.csv")
    await settle(page)


async def open_view(page: Page, title: str, answer: str = FIGURES) -> float:
    """Gives the seconds from the click to the page's answer."""
    link = page.get_by_test_id("stSidebarNav").get_by_role("link", name=title)
    seconds = float(await link.evaluate(_OPEN, [title, answer]))
    drawn = page.locator("[data-testid=stPlotlyChart], [data-testid=stDataFrame]")
    await expect(drawn.first).to_be_visible()
    await settle(page)
    return seconds


async def settle(page: Page) -> None:
    await page.wait_for_timeout(300)
    app = page.get_by_test_id("stApp")
    await expect(app).to_have_attribute("data-test-script-state", "notRunning")


async def move(page: Page, slider: str, key: str = "ArrowRight", answer: str = FIGURES) -> Move:
    await page.locator(f'[aria-label^="{slider}"]').last.focus()
    await page.evaluate(_WATCH, answer)
    await page.keyboard.press(key)
    if not (times := await page.evaluate("window.move")):
        raise RuntimeError(f"No figure followed the slider {slider}.")
    return Move(*times)
