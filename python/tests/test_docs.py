"""The examples of docs/library.md and the tutorial, and the one that learns."""

import doctest
import os
import re
import shutil
import subprocess
import sys

import pytest


@pytest.fixture
def blocks(project, tmp_path, monkeypatch):
    """The page's blocks with a tag, in a folder that has the example games."""
    for name in ["connect4.matrel", "tictactoe.matrel"]:
        shutil.copy(project / "examples" / name, tmp_path)
    monkeypatch.chdir(tmp_path)
    page = (project / "docs" / "library.md").read_text()
    return lambda tag: re.findall(rf"^```{tag}\n(.*?)^```", page, re.MULTILINE | re.DOTALL)


def test_the_python_examples(blocks):
    examples = doctest.DocTestParser().get_doctest("\n".join(blocks("pycon")), {}, "library.md", None, 0)
    results = doctest.DocTestRunner().run(examples)
    assert results.attempted > 20 and results.failed == 0


def test_the_tutorial(project, tmp_path, monkeypatch):
    page = (project / "docs" / "tutorial.md").read_text()
    flags = re.MULTILINE | re.DOTALL
    games, (session,) = (re.findall(rf"^```{tag}\n(.*?)^```", page, flags) for tag in ("matrel", "pycon"))
    (tmp_path / "trap.matrel").write_text(games[-1])
    monkeypatch.chdir(tmp_path)
    results = doctest.DocTestRunner().run(doctest.DocTestParser().get_doctest(session, {}, "tutorial.md", None, 0))
    assert results.attempted > 0 and results.failed == 0


def test_the_c_example(blocks, tmp_path):
    (program,), (session,) = blocks("c"), blocks("console")
    (tmp_path / "main.c").write_text(program)
    (tmp_path / "matrelc").symlink_to(shutil.which(os.environ.get("MATRELC", "matrelc")))
    commands, environment = re.findall(r"^\$ (.*)", session, re.MULTILINE), {"PATH": f".:{os.environ['PATH']}"}
    run = subprocess.run(
        ["sh", "-ec", "\n".join(commands)], env=environment, capture_output=True, text=True, check=False
    )
    assert (run.stdout, run.stderr) == (re.sub(r"^\$ .*\n", "", session, flags=re.MULTILINE), "")


def test_the_example_learns_never_to_lose(project):
    script = project / "python" / "examples" / "learn_tictactoe.py"
    output = subprocess.run([sys.executable, script], capture_output=True, text=True, check=True).stdout
    losses = [int(count) for count in re.findall(r"loses (\d+)", output)]
    assert losses[0] > 100 and losses[-1] == 0, output
