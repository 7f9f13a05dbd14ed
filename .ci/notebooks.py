"""Runs notebooks twice over in one java-epel kernel, and requires the same outputs both times."""

import argparse
import copy
import difflib
import hashlib
import os
import sys
from pathlib import Path

import nbformat
from nbconvert.preprocessors import ExecutePreprocessor

PATIENCE = 600


def execute(notebook, folder):
    """Runs the cells in a new kernel, and removes the traces of progress bars."""
    runner = ExecutePreprocessor(timeout=PATIENCE, kernel_name="java-epel", record_timing=False)
    runner.preprocess(notebook, {"metadata": {"path": folder}})
    for cell in notebook.cells:
        if cell.cell_type == "code":
            cell.outputs = joined(o for o in cell.outputs if o.get("data", {}).get("text/html") != "")
    return notebook.cells


def joined(outputs):
    """Joins the batches in which printed text arrives."""
    whole = []
    for output in outputs:
        if whole and "name" in output and output.name == whole[-1].get("name"):
            whole[-1].text += output.text
        else:
            whole.append(output)
    return whole


def results(cell):
    """Returns a cell's outputs as lines, without what depends on the clock."""
    if "timed" in cell.metadata.get("tags", []):
        return [output.output_type for output in cell.outputs]
    lines = []
    for output in cell.get("outputs", []):
        data = output.get("data", {})
        lines += output.get("text", data.get("text/plain", "")).splitlines()
        if "image/png" in data:
            lines.append("image " + hashlib.sha256(data["image/png"].encode()).hexdigest())
    return [" ".join(line.split()) for line in lines if not line.startswith("seconds ")]


def differences(path):
    notebook = nbformat.read(path, as_version=4)
    count = len(notebook.cells)
    notebook.cells += copy.deepcopy(notebook.cells)
    for number, cell in enumerate(notebook.cells):
        cell.id = f"cell-{number}"
    cells = execute(notebook, path.parent)
    for number, (first, second) in enumerate(zip(cells[:count], cells[count:]), 1):
        name = f"{path}, cell {number}"
        yield from difflib.unified_diff(results(first), results(second), name, "again", lineterm="")


def refresh(path):
    notebook = nbformat.read(path, as_version=4)
    notebook.cells = execute(copy.deepcopy(notebook), path.parent)
    nbformat.write(notebook, path)


def notebooks(places):
    for place in places:
        found = sorted(place.rglob("*.ipynb")) if place.is_dir() else [place]
        yield from (path for path in found if ".ipynb_checkpoints" not in path.parts)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("places", nargs="+", type=Path, help="notebooks, or folders of them")
    parser.add_argument("--refresh", action="store_true", help="run once and store the outputs")
    arguments = parser.parse_args()
    if not arguments.refresh:
        # The cost-accuracy study would otherwise take most of the time.
        os.environ["JDK_JAVA_OPTIONS"] = "-Depel.study.brief=true"
    faults = []
    for path in notebooks(arguments.places):
        print(path, flush=True)
        if arguments.refresh:
            refresh(path)
        else:
            faults += differences(path)
    sys.exit("\n".join(faults) or 0)
