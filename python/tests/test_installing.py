"""A user's ways to install the package. The one under test came from `pip install ./python`."""

import shutil
import subprocess
import sys

PLAYS = """
import matrel, pathlib, sys
assert pathlib.Path(matrel.__file__).with_name("py.typed").exists() and matrel.__file__.startswith(sys.prefix)
try:
    matrel.pettingzoo
except ModuleNotFoundError as error:
    print(error)
print(matrel.load(sys.argv[1]).new().observe().shape)
"""


def run(*command, folder):
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def test_a_wheel_from_a_git_url_works_in_a_new_environment(project, path_of, tmp_path):
    repository, python = tmp_path / "repository", tmp_path / "new" / "bin" / "python"
    shutil.copytree(project / "python", repository / "python", ignore=shutil.ignore_patterns("target"))
    shutil.copy(project / ".gitignore", repository)
    author = ["-c", "user.name=Test", "-c", "user.email=test@example.org", "-c", "commit.gpgsign=false"]
    for command in [["init"], ["add", "."], [*author, "commit", "--no-verify", "-m", "All"]]:
        run("git", *command, folder=repository)
    pip, url = [sys.executable, "-m", "pip"], f"git+{repository.as_uri()}#subdirectory=python"
    run(*pip, "wheel", "--no-deps", url, folder=tmp_path)
    run(sys.executable, "-m", "venv", "--without-pip", "new", folder=tmp_path)
    run(*pip, "--python", python, "install", "--no-compile", *tmp_path.glob("*.whl"), folder=tmp_path)
    advice, shape = run(python, "-c", PLAYS, path_of("tictactoe"), folder=tmp_path).splitlines()
    assert "pip install pettingzoo" in advice and shape == "(5, 3, 3)"
