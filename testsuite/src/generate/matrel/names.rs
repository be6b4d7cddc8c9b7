//! The variables and functions that the program has so far.
//!
//! Each has a kind, which is finer than a type: an `index` is an int that is likely to be on the board, and a `piece` is
//! a string that may go into a cell.

use std::rc::Rc;

use crate::Rng;

const SHADOWING_PERCENT: usize = 4;

#[derive(Clone, Debug)]
pub struct Variable {
    pub name: Rc<str>,
    pub kind: Rc<str>,
    /// Counters are not assigned to by chance, so that loops end.
    pub assignable: bool,
    /// How many blocks are open around it.
    pub depth: usize,
}

#[derive(Clone, Debug)]
pub struct Function {
    pub name: Rc<str>,
    pub result: Rc<str>,
    pub parameters: Vec<Rc<str>>,
    pub called: bool,
}

#[derive(Clone, Debug, Default)]
pub struct Names {
    pub variables: Vec<Variable>,
    /// Named, but in scope only after the first line that has the name, which declares it.
    pub pending: Vec<Variable>,
    /// Those that are complete. Calling no others keeps recursion to where a rule asks for it.
    pub functions: Vec<Function>,
    /// The one that is being written.
    pub current: Option<Function>,
    made: usize,
}

impl Names {
    /// A variable in scope, more likely a recent one.
    pub fn pick(&self, kind: &str, to_assign: bool, rng: &mut Rng) -> Option<Rc<str>> {
        let fitting: Vec<_> = self.visible().filter(|it| *it.kind == *kind && (it.assignable || !to_assign)).collect();
        let count = Some(fitting.len()).filter(|&count| count > 0)?;
        Some(fitting[rng.below(count).max(rng.below(count))].name.clone())
    }

    /// The variables that no later one shadows.
    pub fn visible(&self) -> impl Iterator<Item = &Variable> {
        let is_visible =
            |(at, it): &(usize, &Variable)| self.variables[at + 1..].iter().all(|later| later.name != it.name);
        self.variables.iter().enumerate().filter(is_visible).map(|(_, variable)| variable)
    }

    /// Names a variable that a later line declares. It shadows only its own kind, so no rule's text changes type.
    pub fn declare(&mut self, kind: &str, assignable: bool, depth: usize, rng: &mut Rng) -> Rc<str> {
        let outer = if assignable && rng.chance(SHADOWING_PERCENT) { self.pick(kind, true, rng) } else { None };
        let is_free = |name: &Rc<str>| {
            let in_this_block = self.variables.iter().filter(|it| it.depth == depth);
            in_this_block.chain(&self.pending).all(|it| it.name != *name)
        };
        let name = outer.filter(is_free).unwrap_or_else(|| self.fresh(initial(kind)));
        self.pending.push(Variable { name: name.clone(), kind: kind.into(), assignable, depth });
        name
    }

    /// Brings names that a rule has spelt out into scope, until fewer than `depth` blocks are open.
    pub fn give<'a>(&mut self, kind: &str, names: impl Iterator<Item = &'a str>, depth: usize) {
        self.variables.extend(names.map(|name| Variable {
            name: name.into(),
            kind: kind.into(),
            assignable: false,
            depth,
        }));
    }

    /// Names a function whose header is the next line.
    pub fn define(&mut self, result: &str) -> Rc<str> {
        let name = self.fresh("f");
        self.current =
            Some(Function { name: name.clone(), result: result.into(), parameters: Vec::new(), called: false });
        name
    }

    /// After a line, its declarations come into scope; those of a function's header are its parameters.
    pub fn end_line(&mut self, line: &str, depth: usize, opened_outermost_block: bool) {
        let declared: Vec<_> = self.pending.extract_if(.., |it| words(line).any(|word| *word == *it.name)).collect();
        if let Some(function) = self.current.as_mut().filter(|_| opened_outermost_block) {
            function.parameters = declared.iter().map(|parameter| parameter.kind.clone()).collect();
        }
        self.variables.extend(declared.into_iter().map(|variable| Variable { depth, ..variable }));
    }

    /// Leaves `depth` blocks open.
    pub fn end_block(&mut self, depth: usize) {
        self.variables.retain(|variable| variable.depth <= depth);
        if depth == 0 {
            self.functions.extend(self.current.take());
        }
    }

    /// A function with this kind of result, or `any`; first those that nothing calls yet.
    pub fn callee(&mut self, result: &str, rng: &mut Rng) -> Option<Function> {
        let mut fitting: Vec<_> =
            self.functions.iter_mut().filter(|it| result == "any" || *it.result == *result).collect();
        rng.shuffle(&mut fitting);
        let callee = fitting.into_iter().min_by_key(|function| function.called)?;
        callee.called = true;
        Some(callee.clone())
    }

    fn fresh(&mut self, initial: &str) -> Rc<str> {
        self.made += 1;
        format!("{initial}{}", self.made).into()
    }
}

pub fn words(line: &str) -> impl Iterator<Item = &str> {
    line.split(|letter: char| !letter.is_alphanumeric() && letter != '_')
}

fn initial(kind: &str) -> &str {
    match kind {
        "int" => "x",
        "position" => "at",
        "text" => "é_",
        _ => &kind[..1],
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_lasts_from_its_declaration_to_the_end_of_that_block() {
        let (mut names, mut rng) = (Names::default(), Rng::new(0));
        let name = names.declare("int", false, 1, &mut rng);
        names.end_line(&format!("while {name}0 > 0 {{"), 2, false);
        assert_eq!(names.pick("int", false, &mut rng), None);
        names.end_line("if true {", 3, false);
        names.end_line(&format!("int {name} = 1"), 3, false);
        assert_eq!(names.pick("int", false, &mut rng), Some(name));
        names.end_block(2);
        assert_eq!(names.pick("int", false, &mut rng), None);
    }
}
