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
