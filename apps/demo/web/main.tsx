import { render } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import { CompareView } from "./compare/view";
import { GpuView } from "./gpu/view";
import { HeapView } from "./heap/view";
import { ParticlesView } from "./particles/view";
import { PathfindingView } from "./pathfinding/view";
import "uplot/dist/uPlot.min.css";
import "./style.css";

const VIEWS = [
  { hash: "#compare", title: "Compare", View: CompareView },
  { hash: "#heap", title: "Heap", View: HeapView },
  { hash: "#particles", title: "Particles", View: ParticlesView },
  { hash: "#pathfinding", title: "Pathfinding", View: PathfindingView },
  { hash: "#gpu", title: "GPU", View: GpuView },
];

function App() {
  const [hash, setHash] = useState(location.hash);
  // A plain effect starts after the first paint, and would miss a link that is followed before it.
  useLayoutEffect(() => {
    const follow = () => {
      setHash(location.hash);
      scrollTo(0, 0);
    };
    addEventListener("hashchange", follow);
    return () => removeEventListener("hashchange", follow);
  }, []);
  const current = VIEWS.find((view) => view.hash === hash) ?? VIEWS[0];
  return (
    <>
      <header>
        <p class="brand">
          <b>pool</b> <span>memory allocators for TypeScript</span>
        </p>
        <nav aria-label="Views">
          {VIEWS.map((view) => (
            <a
              key={view.hash}
              href={view.hash}
              aria-current={view === current ? "page" : undefined}
            >
              {view.title}
            </a>
          ))}
        </nav>
        <nav class="links" aria-label="Documentation">
          <a href="manual/docs/install.html">Install</a>
          <a href="manual/index.html#manual">Manual</a>
        </nav>
      </header>
      <main>
        <current.View />
      </main>
      <footer>Every figure on this page is measured in your browser. Nothing is uploaded.</footer>
    </>
  );
}

render(<App />, document.body);
