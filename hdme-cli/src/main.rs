//! The `hdme` binary.

#![forbid(unsafe_code)]

use std::process::ExitCode;

#[global_allocator]
static ALLOCATOR: flint_sys_local::ExitingAllocator = flint_sys_local::ExitingAllocator;

fn main() -> ExitCode {
    hdme_cli::main(std::env::args_os()).into()
}
