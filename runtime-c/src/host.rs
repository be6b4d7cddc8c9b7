/// Where a built game runs.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub enum Host {
    Native,
    Web,
    /// In another program's process.
    Library,
}

/// A library has memory, files and threads as a program does, but no terminal.
const NATIVE_PARTS_OF_A_LIBRARY: [&str; 7] =
    ["boundary.c", "cgroup.c", "host.c", "host_files.c", "parallel.c", "pools.c", "thread.c"];

impl Host {
    /// Whether a file is compiled for it. The path is relative to `c/`.
    pub fn takes(self, path: &str) -> bool {
        let is_wanted = match (path.split_once('/'), self) {
            (Some(("native", file)), Host::Library) => NATIVE_PARTS_OF_A_LIBRARY.contains(&file),
            (Some(("native", _)), _) => self == Host::Native,
            (Some(("web", _)), _) => self == Host::Web,
            (Some(("library", _)), _) => self == Host::Library,
            (_, Host::Library) => path != "program.c",
            _ => true,
        };
        is_wanted && path.ends_with(".c")
    }
}
