"""Opens pages in headless Chromium."""

import json
import os
import shutil

import pytest
from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By
from selenium.webdriver.support.select import Select
from selenium.webdriver.support.wait import WebDriverWait

from harness import execute, program

FLAGS = ["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync",
         "--disable-background-networking", "--disable-component-update",
         "--disable-dev-shm-usage", "--window-size=1200,900"]

# Sets every `open`, and waits for the toggle events that build the bodies.
UNFOLD = """
const done = arguments[0];
const closed = [...document.querySelectorAll("details:not([open])")];
Promise.all(closed.map((details) => new Promise((toggled) => {
  details.addEventListener("toggle", toggled);
  details.open = true;
}))).then(() => done(closed.length));
"""

PIXEL = """
const [canvas, x, y] = arguments;
const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext("2d");
copy.drawImage(canvas, 0, 0);
return [...copy.getImageData(x * canvas.width, y * canvas.height, 1, 1).data];
"""


class Page:
    def __init__(self, driver, folder):
        self.driver = driver
        self.path = folder / "page.html"

    def open(self, path):
        self.driver.get(path.as_uri())
        return self

    def show(self, document):
        done = execute(program("render_html"), input=json.dumps(document))
        assert done.returncode == 0
        self.path.write_text(done.stdout)
        return self.open(self.path)

    def all(self, selector):
        return self.driver.find_elements(By.CSS_SELECTOR, selector)

    def texts(self, selector):
        return self.driver.execute_script(
            "return [...document.querySelectorAll(arguments[0])].map((e) => e.textContent)",
            selector)

    def text(self, selector="main"):
        (only,) = self.texts(selector)
        return only

    def unfold(self):
        while self.driver.execute_async_script(UNFOLD):
            pass
        return self

    def settle(self):
        """Waits for the pictures that are still being decoded."""
        WebDriverWait(self.driver, 60, 0.02).until(lambda _: not self.all("[aria-busy]"))
        return self

    def choose(self, label, option):
        (menu,) = self.all(f"select[aria-label='{label}']")
        Select(menu).select_by_visible_text(option)

    def press(self, label):
        self.driver.find_element(By.XPATH, f"//button[starts-with(., '{label}')]").click()

    def search(self, words):
        self.all("input[type=search]")[0].send_keys(words)

    def pixel(self, canvas, x, y):
        """The RGBA at a place given in fractions of the canvas, from its top left."""
        return self.driver.execute_script(PIXEL, canvas, x, y)

    def complaints(self):
        """The script errors and policy violations since the last call."""
        return [entry["message"] for entry in self.driver.get_log("browser")]


def installed(*names):
    found = [path for path in map(shutil.which, names) if path]
    assert found, f"{names[0]} is not on PATH"
    return found[0]


@pytest.fixture(scope="session")
def browser():
    options = webdriver.ChromeOptions()
    options.binary_location = installed("chromium", "chromium-browser", "google-chrome")
    for flag in FLAGS + ["--no-sandbox"] * (os.geteuid() == 0):
        options.add_argument(flag)
    options.set_capability("goog:loggingPrefs", {"browser": "WARNING"})
    driver = webdriver.Chrome(service=Service(installed("chromedriver")), options=options)
    yield driver
    driver.quit()


@pytest.fixture
def page(browser, tmp_path):
    opened = Page(browser, tmp_path)
    yield opened
    assert opened.complaints() == []
