// A picture that pans and zooms, by pointer, wheel, buttons or keys.

import type { ComponentChildren } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { text } from "../text";

interface Camera {
  x: number;
  y: number;
  scale: number;
}

const MARGIN = 16;
const ZOOM_STEP = 1.3;
/** A rooted picture opens no smaller than this, at which its text can still be read. */
const LEGIBLE_SCALE = 0.6;
const KEY_MOVES: Record<string, [number, number]> = {
  ArrowLeft: [60, 0],
  ArrowRight: [-60, 0],
  ArrowUp: [0, 60],
  ArrowDown: [0, -60],
};

/** Shows the whole picture if that takes no less than `smallest`, and otherwise the part around its first node. */
function framing(frame: HTMLElement, picture: SVGSVGElement, smallest: number): Camera {
  const [width, height] = [picture.width.baseVal.value, picture.height.baseVal.value];
  const [room, headroom] = [frame.clientWidth - 2 * MARGIN, frame.clientHeight - 2 * MARGIN];
  const scale = Math.max(smallest, Math.min(1, room / width, headroom / height));
  const first = picture.querySelector<SVGGElement>(".node")?.getBBox();
  const middle = first && width * scale > room + 1 ? (first.x + first.width / 2) / picture.viewBox.baseVal.width : 0.5;
  return {
    x: MARGIN + room / 2 - middle * width * scale,
    y: MARGIN + Math.max(0, headroom - height * scale) / 2,
    scale,
  };
}

/** Pointing at a node picks out its edges and its neighbours. Graphviz gives the names of both in their titles. */
function linkNeighbours(picture: Element) {
  const parts = [...picture.querySelectorAll(".node, .edge")];
  const named = parts.map((part) => ({ part, ends: part.querySelector("title")?.textContent?.split(/-[->]/) ?? [] }));
  const pick = (name?: string) => {
    const near = new Set(named.flatMap(({ ends }) => (name && ends.includes(name) ? ends : [])));
    picture.classList.toggle("picking", near.size > 0);
    for (const { part, ends } of named) {
      part.classList.toggle("near", ends.length > 1 ? ends.includes(name ?? "") : near.has(ends[0] ?? ""));
    }
  };
  for (const { part, ends } of named.filter(({ ends }) => ends.length === 1)) {
    part.addEventListener("pointerenter", () => pick(ends[0]));
    part.addEventListener("pointerleave", () => pick());
  }
}

interface Props {
  svg: string;
  /** Whether it is read from its first node on. One that has no such start opens whole, however small that makes it. */
  isRooted: boolean;
  isCurrent: boolean;
  children: ComponentChildren;
}

export function Picture(props: Props) {
  const words = text.value;
  const frame = useRef<HTMLDivElement>(null);
  const canvas = useRef<HTMLDivElement>(null);
  const [camera, setCamera] = useState<Camera>({ x: 0, y: 0, scale: 1 });

  const fit = (smallest = 0) => {
    const picture = canvas.current?.querySelector("svg");
    if (frame.current && picture) setCamera(framing(frame.current, picture, smallest));
  };
  const move = (right: number, down: number) => setCamera(({ x, y, scale }) => ({ x: x + right, y: y + down, scale }));
  const zoom = (wanted: number, pointer?: MouseEvent) => {
    const box = frame.current?.getBoundingClientRect() ?? new DOMRect();
    const left = pointer ? pointer.clientX - box.left : box.width / 2;
    const top = pointer ? pointer.clientY - box.top : box.height / 2;
    setCamera(({ x, y, scale }) => {
      const factor = Math.min(Math.max(scale * wanted, 0.01), 4) / scale;
      return { x: left + (x - left) * factor, y: top + (y - top) * factor, scale: scale * factor };
    });
  };
  const press = (event: KeyboardEvent) => {
    const step = KEY_MOVES[event.key];
    if (event.ctrlKey || event.metaKey) return;
    if (step) move(...step);
    else if (event.key === "+" || event.key === "=") zoom(ZOOM_STEP);
    else if (event.key === "-") zoom(1 / ZOOM_STEP);
    else if (event.key === "0") fit();
    else return;
    event.preventDefault();
  };

  // biome-ignore lint/correctness/useExhaustiveDependencies: `fit` reads only references
  useLayoutEffect(() => {
    // Graphviz writes labels as XML text, and the compiler's DOT has source text nowhere but in quoted labels.
    const picture = new DOMParser().parseFromString(props.svg, "image/svg+xml").documentElement;
    linkNeighbours(picture);
    for (const title of picture.querySelectorAll("title")) title.remove();
    canvas.current?.replaceChildren(picture);
    fit(props.isRooted ? LEGIBLE_SCALE : 0);
  }, [props.svg, props.isRooted]);

  return (
    <div class="picture" aria-busy={!props.isCurrent}>
      <div
        class="frame"
        ref={frame}
        role="application"
        aria-label={words.picture}
        // biome-ignore lint/a11y/noNoninteractiveTabindex: it takes keys
        tabIndex={0}
        onKeyDown={press}
        onPointerDown={(event) => event.currentTarget.setPointerCapture(event.pointerId)}
        onPointerMove={(event) => event.buttons === 1 && move(event.movementX, event.movementY)}
        onWheel={(event) => {
          event.preventDefault();
          zoom(Math.exp(-event.deltaY / 500), event);
        }}
      >
        <div
          class="canvas"
          ref={canvas}
          style={{ transform: `translate(${camera.x}px, ${camera.y}px) scale(${camera.scale})` }}
        />
      </div>
      <div class="bar">
        <button type="button" aria-label={words.zoomOut} onClick={() => zoom(1 / ZOOM_STEP)}>
          −
        </button>
        <span class="zoom">{Math.round(100 * camera.scale)}%</span>
        <button type="button" aria-label={words.zoomIn} onClick={() => zoom(ZOOM_STEP)}>
          +
        </button>
        <button type="button" onClick={() => fit()}>
          {words.fit}
        </button>
        <span class="spacer" />
        {props.children}
      </div>
    </div>
  );
}
