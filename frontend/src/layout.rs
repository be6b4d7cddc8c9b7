//! Prints tokens and comments for a formatter. The language says what goes before each token; the text of tokens and
//! comments, single blank lines and line breaks inside a statement are the author's.

use crate::{Source, Span};

const INDENT: &str = "    ";
/// In characters, with its indentation.
const LONGEST_GUARD: usize = 100;

/// What comes before a token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Gap {
    /// Nothing, or the author's line break.
    Tight,
    /// A blank, or the author's line break.
    Space,
    /// A blank, even where the author broke the line: before the `{` of a block.
    Joined,
    /// A new line at this depth.
    Line(usize),
    /// A new line at this depth, for the `}` of a block: comments before it are one deeper.
    Closing(usize),
}

/// What a token is to [`keep_short_guards`].
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Word {
    /// It starts an `if`, or something else with a body that may stay on its line.
    Head,
    Else,
    Other,
}

/// Leaves `if done { return }` on one line, if the author has it so, it fits, and its body is at most one plain statement.
pub fn keep_short_guards(source: &Source, tokens: &mut [(Span, Gap)], word_at: impl Fn(usize) -> Word) {
    for head in (0..tokens.len()).filter(|&index| word_at(index) == Word::Head) {
        let Gap::Line(depth) = tokens[head].1 else { continue };
        let rest = &tokens[head + 1..];
        let mut breaks = (0..rest.len()).filter(|&index| !matches!(rest[index].1, Gap::Tight | Gap::Space));
        let breaks = [(); 3].map(|()| breaks.next().map(|index| (index, rest[index].1)));
        let length = match breaks {
            [Some((_, Gap::Joined)), Some((close, Gap::Closing(_))), _]
            | [Some((_, Gap::Joined)), Some((_, Gap::Line(_))), Some((close, Gap::Closing(_)))] => close + 1,
            [Some((_, Gap::Line(body))), None, _] if body > depth => rest.len(),
            [Some((_, Gap::Line(body))), Some((next, Gap::Line(own) | Gap::Closing(own))), _]
                if body > depth && own <= depth =>
            {
                next
            }
            _ => continue,
        };
        let (last, is_at_end) = (head + length, length == rest.len());
        let width = |&(span, gap): &(Span, Gap)| source.slice(span).chars().count() + usize::from(gap != Gap::Tight);
        let fits = depth * INDENT.len() + tokens[head..=last].iter().map(width).sum::<usize>() <= LONGEST_GUARD + 1;
        let is_whole = !matches!(tokens[last].1, Gap::Closing(own) if own != depth)
            && (is_at_end || word_at(last + 1) != Word::Else);
        if fits && is_whole && !source.slice(tokens[head].0.to(tokens[last].0)).contains('\n') {
            for index in head + 1..=last {
                tokens[index].1 = match (source.slice(tokens[index - 1].0), tokens[index].1) {
                    ("{", Gap::Closing(_)) | (_, Gap::Tight) => Gap::Tight,
                    _ => Gap::Space,
                };
            }
        }
    }
}

/// Both `tokens` and `comments` are in source order.
pub fn lay_out(source: &Source, tokens: impl IntoIterator<Item = (Span, Gap)>, comments: &[Span]) -> String {
    let mut printer = Printer { source, output: String::new(), printed_to: 0, depth: 0, line_depth: 0 };
    let mut comments = comments.iter().copied().peekable();
    for (token, gap) in tokens {
        let comment_depth = match gap {
            Gap::Line(depth) => depth,
            Gap::Closing(depth) => depth + 1,
            Gap::Joined => printer.depth,
            Gap::Tight | Gap::Space => printer.depth + 1,
        };
        let mut after_comment = false;
        while let Some(comment) = comments.next_if(|comment| comment.start < token.start) {
            printer.comment(comment, comment_depth);
            after_comment = true;
        }
        printer.token(token, gap, after_comment);
    }
    comments.for_each(|comment| printer.comment(comment, 0));
    if !printer.output.is_empty() {
        printer.output.push('\n');
    }
    printer.output
}

struct Printer<'a> {
    source: &'a Source,
    output: String,
    /// The end, in the source, of what was printed last.
    printed_to: usize,
    /// Of the statement being printed.
    depth: usize,
    /// Of the line being printed.
    line_depth: usize,
}

impl Printer<'_> {
    fn comment(&mut self, comment: Span, depth: usize) {
        match self.breaks_before(comment) {
            0 => self.space(),
            breaks => self.new_line(depth, breaks > 1 && depth <= self.line_depth),
        }
        self.print(comment);
    }

    fn token(&mut self, token: Span, gap: Gap, after_comment: bool) {
        let breaks = self.breaks_before(token);
        match gap {
            Gap::Line(depth) => {
                self.new_line(depth, breaks > 1 && depth <= self.line_depth);
                self.depth = depth;
            }
            Gap::Closing(depth) => {
                self.new_line(depth, false);
                self.depth = depth;
            }
            Gap::Joined if after_comment && breaks > 0 => self.new_line(self.depth, false),
            Gap::Tight | Gap::Space if breaks > 0 => self.new_line(self.depth + 1, false),
            Gap::Tight if !after_comment => {}
            Gap::Tight | Gap::Space | Gap::Joined => self.space(),
        }
        self.print(token);
    }

    fn breaks_before(&self, span: Span) -> usize {
        self.source.slice(Span::new(self.printed_to, span.start)).matches('\n').count()
    }

    fn space(&mut self) {
        if !self.output.is_empty() {
            self.output.push(' ');
        }
    }

    fn new_line(&mut self, depth: usize, after_blank_line: bool) {
        if !self.output.is_empty() {
            self.output.push_str(if after_blank_line { "\n\n" } else { "\n" });
        }
        self.output.extend(std::iter::repeat_n(INDENT, depth));
        self.line_depth = depth;
    }

    fn print(&mut self, span: Span) {
        self.output.push_str(self.source.slice(span).trim_end_matches([' ', '\t']));
        self.printed_to = span.end;
    }
}
