"""Uses a notebook in Chromium as an analyst would, on a loopback server from ./epel notebook."""

import argparse
import contextlib
import os
import secrets
import shutil
import socket
import subprocess
import tempfile
import time
from pathlib import Path

import nbformat
from cells import CHART, FIT, LONG_FIT
from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By
from selenium.webdriver.support.ui import WebDriverWait

LAUNCHER = Path(__file__).resolve().parent.parent / "epel"
CELLS = [FIT, CHART, LONG_FIT, "fit.rowsUsed()"]
PATIENCE = 180
CHROMIUM_FLAGS = """--headless --disable-gpu --disable-quic --no-first-run --disable-sync
    --disable-background-networking --disable-component-update --disable-dev-shm-usage
    --hide-scrollbars --window-size=1100,1500""".split()


@contextlib.contextmanager
def jupyter(folder):
    """Serves a new notebook from the folder, and yields its address."""
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(c) for c in CELLS])
    notebook.metadata.kernelspec = {"name": "java-epel", "display_name": "Java (EPEL)"}
    nbformat.write(notebook, f"{folder}/wages.ipynb")
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    token = secrets.token_hex()
    options = f"--no-browser --allow-root --ip=127.0.0.1 --port={port} --log-level=WARN".split()
    # Debian's Jupyter comes first, because the selectors below are those of its interface.
    environment = dict(os.environ, JUPYTER_TOKEN=token, PATH="/usr/bin:" + os.environ["PATH"])
    server = subprocess.Popen([LAUNCHER, "notebook", folder, *options], env=environment)
    try:
        deadline = time.monotonic() + PATIENCE
        while not is_listening(port):
            assert server.poll() is None and time.monotonic() < deadline, "Jupyter did not start"
            time.sleep(0.2)
        yield f"http://127.0.0.1:{port}/notebooks/wages.ipynb?token={token}"
    finally:
        server.terminate()
        server.wait()


def is_listening(port):
    with socket.socket() as client:
        return client.connect_ex(("127.0.0.1", port)) == 0


def chromium():
    options = webdriver.ChromeOptions()
    options.binary_location = shutil.which("chromium")
    for flag in CHROMIUM_FLAGS + ["--no-sandbox"] * (os.geteuid() == 0):
        options.add_argument(flag)
    return webdriver.Chrome(service=Service(shutil.which("chromedriver")), options=options)


def use_notebook(browser, screenshot):
    wait = WebDriverWait(browser, PATIENCE)

    def find(selector):
        return browser.find_elements(By.CSS_SELECTOR, selector)

    def output(cell, selector):
        selector = f".cell:nth-child({cell + 1}) .output {selector}"
        return wait.until(lambda _: find(selector), f"no {selector}")[0]

    def run(cell):
        find(".cell .input_prompt")[cell].click()
        find("[data-jupyter-action$='run-cell-and-select-next']")[0].click()

    wait.until(lambda _: find(".kernel_idle_icon") and len(find(".cell")) == len(CELLS))
    run(0)
    assert "educ" in output(0, "table").text
    run(1)
    image = output(1, "img")
    wait.until(lambda _: image.get_property("naturalWidth") > 100)
    if screenshot:
        save_first_cells(browser, find(".cell")[1], screenshot)
    run(2)
    output(2, "progress")
    find("[data-jupyter-action$='interrupt-kernel']")[0].click()
    assert output(2, ".output_error").text == "Interrupted."
    assert not find("progress")
    run(3)
    assert output(3, ".output_result").text == "428"


def save_first_cells(browser, last_cell, path):
    size = browser.get_window_size()
    bottom = last_cell.rect["y"] + last_cell.rect["height"]
    frame = size["height"] - browser.execute_script("return innerHeight")
    browser.set_window_size(size["width"], bottom + frame)
    browser.save_screenshot(path)
    browser.set_window_size(size["width"], size["height"])


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--screenshot", metavar="FILE.png", help="save the fit and its chart")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch, jupyter(scratch) as url, chromium() as session:
        session.get(url)
        use_notebook(session, arguments.screenshot)
    print("Chromium showed the table and the chart, interrupted a fit and ran another cell.")
