//! Recognises the loops that a sieve can serve, and gives each of their trips a lane: one bit of a word.

use crate::analysis::{Definitions, Loop};
use crate::ir::*;

pub const MAX_LANES: usize = 64;
/// How many operations deep a counter's first value, step or test may be.
const MAX_DEPTH: u32 = 6;

/// A number for each lane.
pub type Table = [i64; MAX_LANES];

pub struct Sweep<'l> {
    /// The loop whose trips are the lanes.
    pub inner: &'l Loop,
    /// The same loop, or the one around it if the lanes are a whole board.
    pub outer: &'l Loop,
    /// Which parameter of each loop's header is its counter.
    pub inner_counter: usize,
    pub outer_counter: usize,
    /// For each parameter of the outer header, the one of the inner header that carries it on, if it ever changes.
    pub carriers: Vec<Option<usize>>,
    /// The lanes that stand for a trip.
    pub lanes: u64,
    /// The inner counter in each lane. A lane without a trip repeats the first, which is lane 0 or the nearest to it.
    pub columns: Table,
    pub kind: Kind,
}

pub enum Kind {
    /// All the trips of one loop, whose counter ends as `end`.
    Row { end: i64 },
    /// All the trips of two loops, laid out as the cells of a board are.
    Board { rows: Box<Table>, end: i64 },
    /// The next few trips of one loop. `columns` counts from the first of them.
    Stretch,
}

/// Works out values from the numbers that some others are taken to have.
struct Counting<'a> {
    function: &'a Function,
    definitions: &'a Definitions,
}

impl Counting<'_> {
    fn value(&self, value: Value, given: &[(Value, i64)], depth: u32) -> Option<i64> {
        let known = given.iter().find(|(known, _)| *known == value).map(|&(_, number)| number);
        known.or(self.function.as_int(value)).or_else(|| {
            let (op, args) = self.definitions.get(value).filter(|(_, args)| depth < MAX_DEPTH && args.len() <= 2)?;
            op.evaluate(&args.iter().map(|&arg| self.value(arg, given, depth + 1)).collect::<Option<Vec<_>>>()?)
        })
    }

    /// A header's parameter on each trip and at the end, if it rises and alone decides the header's test.
    fn trips(&self, found: &Loop, counter: usize, around: Option<(Value, i64)>) -> Option<(Vec<i64>, i64)> {
        let argument = |from| Some(found.edges_from(self.function, from).next()?.args[counter]);
        let (first, next) = (argument(found.entry?)?, argument(found.latches[0])?);
        let (condition, stays) = found.exit_test(self.function, found.header)?;
        let mut given = Vec::from_iter(around);
        let (mut trips, mut now) = (Vec::new(), self.value(first, &given, 0)?);
        while trips.len() <= MAX_LANES && now.unsigned_abs() < 1 << 32 && trips.last().is_none_or(|&last| last < now) {
            given.push((self.function.blocks[found.header].params[counter], now));
            if self.value(condition, &given, 0)? != i64::from(stays) {
                return Some((trips, now));
            }
            trips.push(now);
            now = self.value(next, &given, 0)?;
            given.pop();
        }
        None
    }
}

/// One edge leads in, and one back.
fn is_simple(function: &Function, found: &Loop) -> bool {
    found.entry.is_some() && found.latches.len() == 1 && !function.blocks[found.header].params.is_empty()
}

/// The lanes, and the rows and columns in them, for trips in rising order. A row has `stride` lanes.
fn lay_out(trips: &[(i64, i64)], stride: i64) -> Option<(u64, Table, Table)> {
    let (&(top, first), left) = (trips.first()?, trips.iter().map(|&(_, column)| column).min()?);
    let (mut lanes, mut rows, mut columns) = (0, [top; MAX_LANES], [first; MAX_LANES]);
    for &(row, column) in trips {
        let lane = ((row - top) * stride + column - left) as usize;
        if column - left >= stride || lane >= MAX_LANES {
            return None;
        }
        (lanes, rows[lane], columns[lane]) = (lanes | 1 << lane, row, column);
    }
    Some((lanes, rows, columns))
}

impl<'l> Sweep<'l> {
    /// One loop, which takes `stretch` trips at a time if they are many or their number is not known.
    pub fn along(function: &Function, definitions: &Definitions, found: &'l Loop, stretch: usize) -> Option<Self> {
        let params = &function.blocks[found.header].params;
        let carriers = is_simple(function, found).then(|| (0..params.len()).map(Some).collect())?;
        let whole = (0..params.len()).find_map(|counter| {
            let (trips, end) = Counting { function, definitions }.trips(found, counter, None)?;
            let trips: Vec<(i64, i64)> = trips.into_iter().map(|column| (0, column)).collect();
            let (lanes, _, columns) = lay_out(&trips, MAX_LANES as i64)?;
            Some((counter, lanes, columns, Kind::Row { end }))
        });
        let (counter, lanes, columns, kind) = whole.or_else(|| {
            // One that starts anywhere is a window around a cell, and short.
            let mut inductions = found.inductions(function, definitions).into_iter();
            let rising = inductions.find(|induction| induction.step == 1 && !function.is_computed(induction.first))?;
            let columns = std::array::from_fn(|lane| if lane < stretch { lane as i64 } else { 0 });
            Some((rising.index, u64::MAX >> (MAX_LANES - stretch), columns, Kind::Stretch))
        })?;
        let (inner, outer, inner_counter, outer_counter) = (found, found, counter, counter);
        Some(Sweep { inner, outer, inner_counter, outer_counter, carriers, lanes, columns, kind })
    }

    /// A loop over rows that does nothing but run a loop over columns, on a board that is `stride` wide.
    pub fn over_board(
        function: &Function,
        definitions: &Definitions,
        [outer, inner]: [&'l Loop; 2],
        stride: i64,
    ) -> Option<Self> {
        let only_computes = |&block: &Block| {
            let data = &function.blocks[block];
            data.insts.iter().all(|inst| function.can_speculate(inst))
                && (block == outer.header || (data.params.is_empty() && matches!(data.exit, Terminator::Jump(_))))
        };
        let cuts_a_row_short = |&block: &Block| {
            let mut targets = function.blocks[block].exit.edges().iter().map(|edge| edge.to);
            block != inner.header && targets.any(|to| outer.blocks.contains(&to) && !inner.blocks.contains(&to))
        };
        let is_nest = is_simple(function, outer)
            && is_simple(function, inner)
            && function.blocks[inner.header].insts.iter().all(|inst| function.can_speculate(inst))
            && function.blocks[inner.header].exit.edges().iter().all(|edge| outer.blocks.contains(&edge.to))
            && outer.blocks.iter().filter(|block| !inner.blocks.contains(*block)).all(only_computes)
            && !inner.blocks.iter().any(cuts_a_row_short);
        if !is_nest {
            return None;
        }

        let counting = Counting { function, definitions };
        let [outer_params, inner_params] = [outer, inner].map(|found| &function.blocks[found.header].params);
        let (outer_counter, (rows, end)) =
            (0..outer_params.len()).find_map(|counter| Some((counter, counting.trips(outer, counter, None)?)))?;
        let (inner_counter, trips) = (0..inner_params.len()).find_map(|counter| {
            let mut trips = Vec::new();
            for &row in &rows {
                let (columns, _) = counting.trips(inner, counter, Some((outer_params[outer_counter], row)))?;
                trips.extend(columns.into_iter().map(|column| (row, column)));
            }
            Some((counter, trips))
        })?;
        let (lanes, rows, columns) = lay_out(&trips, stride)?;
        let carriers = find_carriers(function, [outer, inner], [outer_counter, inner_counter])?;
        let kind = Kind::Board { rows: Box::new(rows), end };
        Some(Sweep { inner, outer, inner_counter, outer_counter, carriers, lanes, columns, kind })
    }

    /// The blocks of a board's outer loop that lead to the inner one.
    pub fn prelude(&self, function: &Function) -> Vec<Block> {
        let onward = |&block: &Block| {
            function.blocks[block].exit.edges().iter().map(|edge| edge.to).find(|to| self.outer.blocks.contains(to))
        };
        std::iter::successors(Some(self.outer.header), onward).take_while(|&block| block != self.inner.header).collect()
    }
}

/// Everything but the counters must pass from row to row just as it does from cell to cell, and be read only there.
fn find_carriers(function: &Function, [outer, inner]: [&Loop; 2], counters: [usize; 2]) -> Option<Vec<Option<usize>>> {
    let [outer_params, inner_params] = [outer, inner].map(|found| &function.blocks[found.header].params);
    let way_in = &inner.edges_from(function, inner.entry?).next()?.args;
    let way_back = &outer.edges_from(function, outer.latches[0]).next()?.args;
    let uses = || outer.blocks.iter().filter(|&&block| block != outer.header).map(|&block| &function.blocks[block]);
    let carrier = |(index, &param): (usize, &Value)| {
        if index == counters[0] || way_back[index] == param {
            return Some(None);
        }
        let carrier = inner_params.iter().position(|&inner_param| inner_param == way_back[index])?;
        let header = &function.blocks[outer.header];
        let reads = uses().flat_map(BlockData::uses).chain(header.insts.iter().flat_map(|inst| inst.args.clone()));
        let passings = header.exit.edges().iter().filter(|edge| outer.blocks.contains(&edge.to));
        let count = reads.chain(passings.flat_map(|edge| edge.args.clone())).filter(|&used| used == param).count();
        (carrier != counters[1] && way_in[carrier] == param && count == 1).then_some(Some(carrier))
    };
    let carriers: Vec<Option<usize>> = outer_params.iter().enumerate().map(carrier).collect::<Option<_>>()?;
    (carriers.iter().flatten().count() + 1 == inner_params.len()).then_some(carriers)
}
