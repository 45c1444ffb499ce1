#version 100
precision mediump float;

uniform sampler2D Texture;
uniform sampler2D Light;
uniform vec4 Haze; // the colour of the horizon, then the light that a full texel of Light stands for

varying highp vec2 uv;
varying highp vec2 lit_place;
varying lowp vec4 tint;
varying lowp vec2 glow_and_haze;

void main() {
    vec4 colour = texture2D(Texture, uv) * tint;
    vec3 light = mix(texture2D(Light, lit_place).rgb * Haze.a, vec3(1.0), glow_and_haze.x);
    gl_FragColor = vec4(mix(colour.rgb * light, Haze.rgb, glow_and_haze.y), colour.a);
}
