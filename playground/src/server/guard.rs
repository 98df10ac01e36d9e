//! Keeps other sites from using the server, and the page from using other sites.
//!
//! Listening on loopback is not enough: any page in the user's browser can send requests there, and by rebinding its
//! own name to 127.0.0.1 can read the answers too. The first shows in `Origin`, and the second in `Host`.

use axum::extract::Request;
use axum::http::header::{CACHE_CONTROL, CONTENT_SECURITY_POLICY, HOST, ORIGIN, X_CONTENT_TYPE_OPTIONS};
use axum::http::{HeaderMap, HeaderValue};
use axum::middleware::Next;
use axum::response::{IntoResponse, Response};

use crate::refusal::Code;

/// The editor writes style sheets, and Graphviz is WebAssembly.
const POLICY: &str = "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'; style-src 'self' 'unsafe-inline'; \
                      img-src 'self' data:; object-src 'none'; base-uri 'none'; form-action 'none'; \
                      frame-ancestors 'none'";

pub async fn guard(request: Request, next: Next) -> Response {
    if !is_local(request.headers()) {
        return Code::Foreign.because("the playground answers only its own page, at 127.0.0.1").into_response();
    }
    let headers = [(CONTENT_SECURITY_POLICY, POLICY), (X_CONTENT_TYPE_OPTIONS, "nosniff"), (CACHE_CONTROL, "no-store")];
    (headers, next.run(request).await).into_response()
}

/// The port may be any, since it may have been forwarded, but the origin must have the same one.
fn is_local(headers: &HeaderMap) -> bool {
    let Some(Ok(host)) = headers.get(HOST).map(HeaderValue::to_str) else { return false };
    let (name, port) = host.split_once(':').unwrap_or((host, "80"));
    matches!(name, "127.0.0.1" | "localhost")
        && port.parse::<u16>().is_ok()
        && headers.get_all(ORIGIN).iter().all(|origin| *origin == format!("http://{host}"))
}
