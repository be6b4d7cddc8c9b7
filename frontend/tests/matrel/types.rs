use crate::{assert_accepted, assert_refused, errors};

/// With variables of each type declared on line 1.
fn with_variables(text: &str) -> String {
    format!("int n boolean b string s cell c matrix m float x int[] xs int matrix h record R {{int[] xs}} R r\n{text}")
}

#[test]
fn accepts_what_the_rules_allow() {
    for text in [
        "n = s s = n m = n m[c] = n m[][] = n c:row = s",
        "printOut every m n and n any m[1][] and count m n > 0",
        "printOut every {m[1][]} s == any s (m)",
        "printOut c == c and m != m",
        "printOut s + b + c + n",
        "s = m[1][1] = n = 2",
        "printOut {c = 1,2}:row + {m}[c]",
        "random 1 2 count m s print n",
        "getInput c:row getInput m[c]",
        "int f {} { while {true} { for (;;) break } }",
        "int f {} { if b return 1 elseif b return 2 else { return 3 } }",
        "f() { n = b b = n if n print(b == 1) m[b][b] = !n + 0 return }",
        "for (int n; b; ) { int n }",
        "f {int n} { { int n } }",
        "x = n x += n x++ c *= n c += 0,1 s += xs b |= b xs += [s] m[c] += s h[c] += n h[c] = s",
        "m = c m = [] m = split s s h = 2,3 h[][] = s printOut any h n and s < s and x < n",
        "pop xs remove xs 1 pick xs getKey pressedKey getLine moreInput sleep 1 append {r:xs} s",
        "f {int[] p, R q} { p = p + [1] append q:xs 1 q:xs[1]++ }",
        "int f {} { exit 1 }",
        "for matrix each in 1..2 printMatrix each",
    ] {
        assert_accepted(&with_variables(text));
    }
}

#[test]
fn refuses_what_they_do_not_at_the_right_place() {
    for (text, expected) in [
        ("m = s", "2:5 `m` holds a matrix"),
        ("s = b", "2:5 `s` holds a string"),
        ("n = b", "2:5 `n` holds an int"),
        ("printOut n + b", "2:12 `+` needs two ints"),
        ("printOut s + m", "2:14 a matrix cannot be turned into text"),
        ("printOut c < c", "2:12 `<` needs two ints"),
        ("printOut m[s][1]", "2:12 a row needs an int"),
        ("printOut m[/][1]", "2:10 a diagonal takes no other subscript"),
        ("printOut random s 2", "2:17 `random` needs an int"),
        ("printOut count s m", "2:16 `count` needs a matrix, a region or a list"),
        ("printOut m every s", "2:18 `every` needs a matrix, a region or a list"),
        ("printOut every m b", "2:18 `every` looks for a string or an int"),
        ("printOut {m = 3}", "2:10 assigning a whole matrix gives no value"),
        ("printOut print(1)", "2:10 `print` returns nothing"),
        ("printOut {{m}[c] = s}", "2:11 nothing can be stored here"),
        ("printOut c:col", "2:12 a cell has no part `col`"),
        ("every m s", "2:1 this value is not used"),
        ("getInput m", "2:10 `getInput` reads only one value"),
        ("getInput m[1][]", "2:10 `getInput` reads only one value"),
        ("f {matrix p} { } f 3", "2:20 the parameter `p` takes a matrix"),
        ("matrix f {} { return 3 }", "2:22 `f` returns a matrix"),
        ("int f {} { return }", "2:12 `f` must return an int"),
        ("int f {} { while true { break } }", "2:5 `f` can end without"),
        ("int f {} { while 1 < 2 { } }", "2:5 `f` can end without"),
        ("int f {} { if true return 1 }", "2:5 `f` can end without"),
        ("f {int p, int p} { }", "2:15 `p` is already declared"),
        ("empty f(p) { }", "2:9 the parameter `p` has no type"),
        ("f() { s = b }", "2:11 `s` holds a string"),
        ("f() { m = b }", "2:11 `m` holds a matrix"),
        ("f(p) { } f(b)", "2:12 the parameter `p` takes an int"),
        ("if b int y printOut y", "2:21 `y` does not exist here"),
        ("int y = y", "2:9 `y` is used before it is declared"),
        ("f {} { } f {} { }", "2:10 the function `f` is defined twice"),
        ("f {int f} { }", "2:8 `f` names both"),
        ("f {int R} { }", "2:8 `R` names both a record and a variable"),
        ("s = x", "2:5 `s` holds a string"),
        ("x = s", "2:5 `x` holds a float"),
        ("m[c] = x", "2:8 `m[c]` holds a string"),
        ("m = h", "2:5 `m` holds a matrix"),
        ("m = [3, 3]", "2:5 `m` holds a matrix"),
        ("float[] fs = xs", "2:14 `fs` holds a list of floats"),
        ("printOut m == h", "2:12 a matrix cannot be compared with an int matrix"),
        ("printOut xs == [s]", "2:13 a list of ints cannot be compared"),
        ("printOut xs + [s]", "2:13 `+` cannot join"),
        ("printOut s < n", "2:12 a string cannot be compared with an int"),
        ("printOut n or n", "2:12 `or` needs two booleans"),
        ("printOut n || n", "2:12 `||` needs two booleans"),
        ("printOut n / c", "2:12 `/` does not work on"),
        ("printOut any h s", "2:16 `any` looks for an int"),
        ("printOut n in s", "2:10 `in` looks for a string"),
        ("printOut x in 1..2", "2:10 a test of a range needs an int"),
        ("printOut c in m[1][]", "2:15 a region is not a value"),
        ("printOut m[1..2][1]", "2:13 a range is not a value"),
        ("printOut find m s", "2:15 `find` needs a list or a string"),
        ("printOut length n", "2:17 `length` needs a list or a string"),
        ("printOut upper n", "2:16 `upper` needs a string"),
        ("printOut first s", "2:16 `first` needs a list"),
        ("printOut [m]", "2:11 a list cannot hold a matrix"),
        ("n += s", "2:3 `+=` cannot change an int by a string"),
        ("n *= c", "2:3 `*=` cannot change an int by a cell"),
        ("b &= b", "2:3 `&=` cannot change a boolean"),
        ("m[c] += 1", "2:1 the cells of this matrix hold strings"),
        ("m[c][1] = s", "2:1 a part of a string cannot be changed"),
        ("s++", "2:1 `++` needs a number"),
        ("c--", "2:1 `--` needs a number"),
        ("clock", "2:1 this value is not used"),
        ("R(xs)", "2:1 this value is not used"),
        ("R[] rs sort rs", "2:13 a list `R[]` cannot be sorted"),
        ("f {int[] p} { p += [1] }", "2:15 the list parameter `p`"),
        ("f {R[] p} { p[1]:xs = xs }", "2:13 the list parameter `p`"),
        ("for at in m at:row = 1", "2:13 the loop's variable `at`"),
        ("for i in xs getInput i", "2:22 the loop's variable `i`"),
        ("int f {} { for i in xs return i }", "2:5 `f` can end without"),
        ("const int[] k = [1] sort k", "2:26 the constant `k` cannot be changed"),
        ("const int k = [1][2]", "2:15 index 2 is outside this list of length 1"),
        ("const string k = \"ab\"[3..1]", "2:18 3..1 is not a part of this string"),
        ("const int k = \"x\"", "2:15 \"x\" is not a whole number"),
        ("const string k = \"<n>\"", "2:20 the constant `k` cannot use the variable `n`"),
        ("const boolean k = false and b", "2:29 the constant `k` cannot use the variable `b`"),
        ("const int k = {n = 1}", "2:16 the constant `k` cannot use the variable `n`"),
        ("record A {B b} record B {A[] all}", "2:30 `B` would hold itself"),
    ] {
        assert_refused(&with_variables(text), expected);
    }
}

#[test]
fn a_faulty_declaration_still_declares() {
    assert_refused("int n = true\nprintOut n + 1", "1:9");
}

#[test]
fn an_unknown_name_is_reported_at_its_first_use() {
    assert_refused("f {} { printOut lost }\nprintOut lost\ng {} { printOut lost }", "1:17 unknown name");
}

#[test]
fn every_function_is_checked() {
    assert_eq!(errors("f {} { break }\nint n = true\ng {} { printOut -\"x\" }").len(), 3);
}
