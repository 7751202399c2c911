// Steps all series of pictures together. Each image lists its files in data-frames.
"use strict";
const series = [...document.querySelectorAll("#player img")].map(
    (image) => ({image, files: image.dataset.frames.trim().split(" ")}));
const total = Math.max(...series.map(({files}) => files.length));
const [slider, play, count] = ["frame", "play", "count"].map((id) => document.getElementById(id));
let timer = null;

function show(frame) {
    slider.value = (frame + total) % total;
    count.textContent = `${slider.valueAsNumber + 1} / ${total}`;
    for (const {image, files} of series) {
        image.src = files[Math.min(slider.valueAsNumber, files.length - 1)];
    }
}

function setPlaying(playing) {
    clearInterval(timer);
    timer = playing ? setInterval(() => show(slider.valueAsNumber + 1), total > 60 ? 50 : 150) : null;
    play.textContent = playing ? "Pause" : "Play";
}

function step(by) {
    setPlaying(false);
    show(slider.valueAsNumber + by);
}

play.onclick = () => setPlaying(timer === null);
document.getElementById("previous").onclick = () => step(-1);
document.getElementById("next").onclick = () => step(1);
slider.oninput = () => step(0);
document.onkeydown = (event) => {
    const by = {ArrowLeft: -1, ArrowRight: 1}[event.key];
    if (by && event.target !== slider && !event.altKey) {
        step(by);
    }
};
slider.max = total - 1;
document.querySelector(".controls").hidden = false;
show(total - 1);
