//! The routes. All that is served was embedded at build time, so no request can name a file.

mod guard;
mod pool;
mod setup;

use std::future::poll_fn;
use std::net::Ipv4Addr;
use std::pin::Pin;
use std::sync::Arc;
use std::time::Duration;

use anyhow::Context;
use axum::body::{Body, HttpBody};
use axum::extract::{Path, State};
use axum::http::Uri;
use axum::http::header::CONTENT_TYPE;
use axum::response::{IntoResponse, Response};
use axum::routing::{get, post};
use axum::{Router, middleware};
use include_dir::{Dir, include_dir};
use serde::Serialize;
use serde_json::json;
use tokio::net::TcpListener;

use self::pool::Pool;
use crate::job::{Job, Task};
use crate::limits::Limits;
use crate::refusal::{Code, Refusal};

static PAGE: Dir = include_dir!("$OUT_DIR/page");

struct Server {
    limits: Limits,
    /// Runs have a pool to themselves, so that endless ones do not hold up the checking of what is typed.
    runs: Pool,
    reports: Pool,
}

pub async fn serve(port: u16, limits: Limits) -> anyhow::Result<()> {
    let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, port))
        .await
        .with_context(|| format!("cannot listen on port {port}; `--port 0` picks a free one"))?;
    let server = Server { limits, runs: Pool::new(limits)?, reports: Pool::new(limits)? };
    let routes = Router::new()
        .route("/api/setup", get(async move || json_response(&setup::setup(limits))))
        .route("/api/decode", post(decode))
        .route("/api/{task}", post(task))
        .fallback(get(page))
        .layer(middleware::from_fn(guard::guard))
        .with_state(Arc::new(server));
    println!("http://{}", listener.local_addr()?);
    Ok(axum::serve(listener, routes).await?)
}

async fn page(uri: Uri) -> Result<Response, Refusal> {
    let name = Some(uri.path().trim_start_matches('/')).filter(|name| !name.is_empty()).unwrap_or("index.html");
    let file = PAGE.get_file(name).ok_or_else(|| Code::NotFound.because("there is no such page"))?;
    let media_type = match name.rsplit('.').next() {
        Some("html") => "text/html; charset=utf-8",
        Some("css") => "text/css; charset=utf-8",
        Some("js") => "text/javascript; charset=utf-8",
        Some("svg") => "image/svg+xml",
        _ => "text/plain; charset=utf-8",
    };
    Ok(([(CONTENT_TYPE, media_type)], file.contents()).into_response())
}

/// A file's bytes as the text that the compiler would read.
async fn decode(State(server): State<Arc<Server>>, body: Body) -> Result<Response, Refusal> {
    let _place = server.reports.admit()?;
    let source = frontend::Source::decode("", &read(body, server.limits).await?);
    Ok(json_response(&json!({ "source": source.text() })))
}

/// When the client hangs up, this future is dropped, and with it the worker.
async fn task(State(server): State<Arc<Server>>, Path(name): Path<String>, body: Body) -> Result<Response, Refusal> {
    let task = serde_json::from_value(name.into()).map_err(|error| Code::NotFound.because(error))?;
    let pool = if task == Task::Run { &server.runs } else { &server.reports };
    let place = pool.admit()?;
    let body = read(body, server.limits).await?;
    let request = serde_json::from_slice(&body).map_err(|error| Code::BadRequest.because(error))?;
    let answer = place.work(&Job { task, request, limits: server.limits }).await?;
    Ok(([(CONTENT_TYPE, "application/json")], answer).into_response())
}

/// A body that is too large is still read to its end, or the client would see a broken connection and not the reason.
async fn read(mut body: Body, Limits { request_bytes, seconds, .. }: Limits) -> Result<Vec<u8>, Refusal> {
    let mut bytes = Vec::new();
    let reading = async {
        while let Some(frame) = poll_fn(|context| Pin::new(&mut body).poll_frame(context)).await {
            let frame = frame.map_err(|error| Code::BadRequest.because(error))?;
            bytes.extend(frame.data_ref().filter(|_| bytes.len() <= request_bytes).into_iter().flatten());
        }
        Ok::<(), Refusal>(())
    };
    let outcome = tokio::time::timeout(Duration::from_secs(seconds.into()), reading).await;
    if bytes.len() > request_bytes {
        return Err(Code::RequestTooLarge.because(format!("a request may take at most {request_bytes} bytes")));
    }
    outcome.map_err(|_| Code::TimedOut.because(format!("the request did not arrive within {seconds} seconds")))??;
    Ok(bytes)
}

fn json_response(value: &impl Serialize) -> Response {
    ([(CONTENT_TYPE, "application/json")], serde_json::to_vec(value).expect("an answer is plain data")).into_response()
}

impl IntoResponse for Refusal {
    fn into_response(self) -> Response {
        (self.status(), json_response(&self)).into_response()
    }
}
