"""Sources that repeat one thing many times, for showing that a build grows in step with them."""

from collections.abc import Callable
from typing import NamedTuple

from long_game import long_game


class Shape(NamedTuple):
    suffix: str
    largest: int
    source: Callable[[int], str]
    stdin: bytes = b"3\n3\n"


def each(count: int, part: Callable[[int], str], separator: str = "\n") -> str:
    return separator.join(map(part, range(count)))


def early_returns(n: int) -> str:
    return f"""string pick {{string word, int k}} {{
{each(n, lambda i: f'string s{i} = word + " and more, {i}"')}
{each(n, lambda i: f"if k == {i} {{ return s{i} }}")}
return word
}}
string word
int k
getInput word
getInput k
printOut pick(word, k)
printOut pick(word, k + 1)
"""


def in_one_while(body: str) -> str:
    return f"""int n
getInput n
matrix m = 8
int x = 0
while n > 0 {{
{body}
n = n - 1
}}
printOut x
printMatrix m
"""


def branches(n: int) -> str:
    return in_one_while(each(n, lambda i: f"if (x + n) % {i + 2} == 1 {{ x = x + {i} }} else {{ x = x * 3 + n }}"))


def loops(n: int) -> str:
    def loop(i: int) -> str:
        body = f'if m[{i % 8 + 1}][c] == "X" {{ x = x + c }} else {{ m[c][{i % 7 + 1}] = "X" }}'
        return f"for (int c = 1; c <= n % 8; c = c + 1) {{ {body} }}"

    return in_one_while(each(n, loop))


def variables(n: int) -> str:
    return f"""empty play {{int k}} {{
{each(n, lambda i: f"int v{i} = k + {i}")}
while k > 0 {{
{each(n, lambda i: f"if k % {i + 2} == 0 {{ v{i} = v{i} * 3 }} else {{ printOut v{i} }}")}
k = k - 1
}}
}}
int rounds
getInput rounds
play(rounds)
"""


def elseifs(n: int) -> str:
    arms = each(n, lambda i: f'if word == "a rather long word, number {i}" {{ printOut {i} }}', "\nelse")
    return f"string word\ngetInput word\n{arms}\n"


def interpolations(n: int) -> str:
    return f'int x\ngetInput x\nstring s = "{"<x> and " * n}"\nprintOut s\nprintOut s == "x"\n'


def int_sum(n: int) -> str:
    return f"int x\nint y\ngetInput x\ngetInput y\nprintOut {each(n, lambda i: ('x', 'y', f'x / {i}')[i % 3], ' + ')}\n"


def string_sum(n: int) -> str:
    chain = each(n, lambda i: ("s", "x", f'"part {i}"')[i % 3], " + ")
    return f"string s\nint x\ngetInput s\ngetInput x\ns = {chain}\nprintOut s\n"


def game(parts: str, on_click: str) -> str:
    return f"""game {{
board {{ dimensions {{8, 8}} }}
players {{"ann", "bob"}}
def total {{0}}
{parts}
piece {{ name {{"start"}} onClick {{
{on_click}
endTurn{{}}
}} }}
setup {{ place{{"start", 0, 0}} }}
winCondition {{ return total != -1 }}
}}
"""


def kinds(n: int) -> str:
    def piece(i: int) -> str:
        on_click = f'onClick {{ changeType{{"kind{(i + 1) % n}"}} endTurn{{}} }}'
        return f'piece {{ name {{"kind{i}"}} {on_click} onTurn {{ total{{total + {i}}} print{{total}} }} }}'

    return game(each(n, piece), 'place{"kind" + turnCount, 1, 1}')


def functions(n: int) -> str:
    def function(i: int) -> str:
        return f"fun f{i}(a) {{ if a % 7 == {i % 7} {{ total{{total + a}} }} return a * 3 + {i} }}"

    return game(each(n, function), each(n, lambda i: f"print{{f{i}{{total + pieceRow}}}}"))


def long_list(n: int) -> str:
    words = each(n, lambda i: f'"the word {i}"', ", ")
    return game(f"def words {{{words},}}", "print{words[turnCount]}")


CLICK = b"0,0\n"
SHAPES = {
    "game": Shape(".matrel", 10_000, long_game),
    "returns": Shape(".matrel", 1000, early_returns),
    "branches": Shape(".matrel", 3000, branches),
    "loops": Shape(".matrel", 400, loops),
    "variables": Shape(".matrel", 1500, variables),
    "elseifs": Shape(".matrel", 9000, elseifs),
    "holes": Shape(".matrel", 4000, interpolations),
    "int-sum": Shape(".matrel", 9000, int_sum),
    "string-sum": Shape(".matrel", 9000, string_sum),
    "kinds": Shape(".gl", 500, kinds, CLICK),
    "functions": Shape(".gl", 2000, functions, CLICK),
    "list": Shape(".gl", 9000, long_list, CLICK),
}
