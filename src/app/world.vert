#version 100
attribute vec3 position; // in pixels of the art
attribute vec2 texcoord; // in pixels of the atlas
attribute vec4 color0;
attribute vec4 normal;   // sway, glow, haze, mottle

uniform vec4 Corner;  // of the window: whole pixels of the art, then the screen pixels left over
uniform vec4 Window;  // width, height, zoom
uniform vec4 LitArea; // corner and size, in pixels of the art
uniform vec4 Motion;  // time, wind, and the size of the atlas

varying highp vec2 uv;
varying highp vec2 lit_place;
varying lowp vec4 tint;
varying lowp vec2 glow_and_haze;

void main() {
    float gust = sin(Motion.x * 1.7 + position.x * 0.021) + 0.4 * sin(Motion.x * 3.1 + position.x * 0.05);
    vec2 place = position.xy - Corner.xy + vec2(normal.x * gust * Motion.y * 0.7, 0.0);
    // Whole pixels of the screen: neighbours meet exactly, at any zoom.
    vec2 screen = floor(place * Window.z - Corner.zw + 0.5);
    gl_Position = vec4((screen / Window.xy * 2.0 - 1.0) * vec2(1.0, -1.0), 0.0, 1.0);
    uv = texcoord / Motion.zw;
    lit_place = (position.xy - LitArea.xy) / LitArea.zw;
    vec2 warped = position.xy * vec2(0.023, 0.037) + 1.7 * sin(position.yx * vec2(0.0171, 0.0093));
    float blotch = normal.w * (0.5 + 0.5 * sin(warped.x) * sin(warped.y));
    tint = color0 / 255.0 * (1.0 - blotch * vec4(1.0, 1.0, 0.6, 0.0));
    glow_and_haze = normal.yz;
}
