#include "exporters/pipeline/gallery.hpp"

namespace popt {

const std::string_view gallery_style = R"css(
* { box-sizing: border-box }
[hidden] { display: none !important }
body { margin: 0; background: #15181e; color: #e4e7ec; font: 14px/1.4 system-ui, sans-serif }
a { color: #8cc4ff; text-decoration: none }
a:hover { text-decoration: underline }
header { position: sticky; top: 0; z-index: 1; display: flex; flex-wrap: wrap; gap: 8px 18px; align-items: center;
  padding: 10px 20px; background: #1d222b; border-bottom: 1px solid #333b48 }
h1 { margin: 0; font-size: 17px }
nav { display: flex; flex-wrap: wrap; gap: 4px 14px }
input { flex: 1; min-width: 180px; padding: 7px 10px; border: 1px solid #46505f; border-radius: 6px;
  background: #15181e; color: inherit; font: inherit }
section, #nothing { padding: 0 20px 10px; scroll-margin-top: 60px }
.cards { display: grid; grid-template-columns: repeat(auto-fill, minmax(290px, 1fr)); gap: 12px }
#models .cards { grid-template-columns: repeat(auto-fill, minmax(170px, 1fr)) }
article { overflow: hidden; border-radius: 8px; background: #222833 }
article img { display: block; width: 100%; height: 165px; object-fit: scale-down; background: #3a4250 }
#levels img, #themes img { object-fit: cover }
#models img { height: 130px }
#animations img, #effects img { height: 100px }
audio { width: 100% }
h3 { margin: 8px 10px 2px; font-size: 14px; overflow-wrap: anywhere }
article p { display: flex; flex-wrap: wrap; gap: 0 10px; margin: 0 10px 10px; font-size: 12px; overflow-wrap: anywhere }
#viewer { position: fixed; inset: 0; z-index: 2; background-color: #000; background-size: auto 200%;
  background-repeat: repeat-x; cursor: grab; touch-action: none; user-select: none }
#viewer button { position: absolute; top: 14px; right: 14px; padding: 8px 14px; font: inherit }
)css";

const std::string_view gallery_script = R"js(
const search = document.getElementById('search');
function filter() {
  const words = search.value.toLowerCase().split(/\s+/).filter(Boolean);
  for (const section of document.querySelectorAll('section')) {
    for (const card of section.querySelectorAll('article')) {
      const text = `${section.id} ${card.textContent}`.toLowerCase();
      card.hidden = !words.every((word) => text.includes(word));
    }
    section.hidden = !section.querySelector('article:not([hidden])');
  }
  document.getElementById('nothing').hidden = !!document.querySelector('section:not([hidden])');
}
search.addEventListener('input', filter);
filter();

// A page opened from disk may not read a picture's pixels, so the panorama slides rather than being reprojected.
const viewer = document.getElementById('viewer');
let x = 0, y = 0, grip = null;
function slide(dx, dy) {
  x += dx;
  y = Math.min(0, Math.max(-innerHeight, y + dy));
  viewer.style.backgroundPosition = `${x}px ${y}px`;
}
for (const link of document.querySelectorAll('a.panorama')) {
  link.addEventListener('click', (event) => {
    event.preventDefault();
    viewer.style.backgroundImage = `url("${link.getAttribute('href')}")`;
    viewer.hidden = false;
    slide(innerWidth / 2 - 2 * innerHeight - x, -innerHeight / 6 - y);
  });
}
viewer.addEventListener('pointerdown', (event) => { grip = event; });
addEventListener('pointerup', () => { grip = null; });
addEventListener('pointermove', (event) => {
  if (!grip) return;
  slide(event.clientX - grip.clientX, event.clientY - grip.clientY);
  grip = event;
});
viewer.querySelector('button').addEventListener('click', () => { viewer.hidden = true; });
addEventListener('keydown', (event) => {
  if (event.key === 'Escape') viewer.hidden = true;
  const step = {ArrowLeft: [60, 0], ArrowRight: [-60, 0], ArrowUp: [0, 60], ArrowDown: [0, -60]}[event.key];
  if (step && !viewer.hidden) slide(...step);
});
)js";

}  // namespace popt
