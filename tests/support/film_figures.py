# SPDX-License-Identifier: GPL-2.0-or-later
"""GStreamer's 720p test film on a 640x480 screen: what it shows, and what the CPU spends on it."""

import json

from support.board import boot

PACKAGES = ("gstreamer1.0-tools", "gstreamer1.0-plugins-base", "gstreamer1.0-plugins-bad")
FORMATS = ("I420", "NV12")
FRAMES = 8
KMSSINK = "kmssink driver-name=fpga_vga"
# Nothing may be dropped for being late.
EVERY_FRAME = "sync=true qos=false max-lateness=-1"
SINKS = {
    "source": "fakesink",
    "core": KMSSINK,
    "cpu": f"videoconvert ! videoscale ! video/x-raw,format=YUY2,width=640,height=360 ! {KMSSINK}",
}
# Looking through all of its plug-ins would take GStreamer longer than playing.
PREPARE = r"""
    dmesg -n 4; modprobe fpga_vga; printf '\033[?25l\033[2J' >/dev/tty1
    mkdir /tmp/gst; cd /usr/lib/arm-linux-gnueabihf/gstreamer-1.0
    ln -s $PWD/libgst{coreelements,videotestsrc,kms,videoconvertscale}.so /tmp/gst"""
LAUNCH = "GST_PLUGIN_SYSTEM_PATH=/tmp/gst gst-launch-1.0 -q videotestsrc"


def caps(format):
    return f"video/x-raw,format={format},width=1280,height=720"


def play(out, kernel):
    steps = {"prepare": PREPARE}
    for format in FORMATS:
        steps[f"{format} frame"] = f"{LAUNCH} num-buffers=1 ! {caps(format)} ! fdsink | base64"
        steps[format] = f"""{LAUNCH} ! {caps(format)} ! {KMSSINK} &
            trap 'kill -INT $!; wait' EXIT
            until [[ $(</sys/kernel/debug/dri/0/state) == *size=1280x720* ]]; do
                kill -0 $!; pause
            done
            sleep 0.1; vga-capture {format}"""
    for name, sink in SINKS.items():
        steps[name] = f"""for frames in {FRAMES} {2 * FRAMES}; do
            vga-stats --reset >/dev/null
            {LAUNCH} num-buffers=$frames ! {caps("I420")} ! {sink} {EVERY_FRAME}
            vga-stats
        done"""
    return boot(out, steps, kernel=kernel, core="model", packages=PACKAGES)


def instructions_a_frame(board, name):
    """Of the whole guest. A shorter run takes off the start, and a run to no sink the source."""

    def longer_by(step):
        short, long = (json.loads(line)["instructions"] for line in board.output(step).splitlines())
        return long - short

    return (longer_by(name) - longer_by("source")) / FRAMES
