//! Runs the tests in `page/tests`, which drive the built server over HTTP and its page in headless Chromium.

use std::path::Path;
use std::process::Command;

#[test]
fn the_server_and_the_page_work() {
    let page = Path::new(env!("CARGO_MANIFEST_DIR")).join("page");
    assert!(page.join("node_modules").exists(), "run `npm ci` in playground/page, as scripts/test.sh does");
    let status = Command::new(if cfg!(windows) { "npm.cmd" } else { "npm" })
        .arg("test")
        .env("PLAYGROUND", env!("CARGO_BIN_EXE_tinyrustc-playground"))
        .current_dir(page)
        .status()
        .expect("the tests need `npm` on the PATH; scripts/test.sh installs it");
    assert!(status.success(), "a test in playground/page/tests failed");
}
