# SPDX-License-Identifier: GPL-2.0-or-later
"""A timing is found wherever it stands, a bad one is reported, and other numbers are left alone."""

import pytest

from support import vgactl

FIGURES = "6.7 320 336 368 426 240 244 247 262"
LOW = f"{FIGURES} -hsync -vsync"
PRINTED = "6.700 320 336 368 426 240 244 247 262 -hsync -vsync"
VGA = "25.175 640 656 752 800 480 490 492 525 -hsync -vsync"
PI = "640 1 16 96 48 480 1 10 2 33 0 0 0 60 0 25175000 1"

# TIMING stands for a good or a bad one.
PLACES = [
    "mode=TIMING",
    "mode = TIMING ; arcade",
    "output VGA-1 modeline TIMING",
    "output VGA-1 modeline TIMING pos 0 0 scale 1",
    "output VGA-1 { modeline TIMING }",
    "monitor=VGA-1,modeline TIMING,0x0,1",
    "monitor = VGA-1, modeline TIMING, auto, 1, vrr, 0",
    "device_video_modeline pal_320x240 TIMING # 15.72 kHz",
    "vertical/device_video_modeline generate TIMING",
    "MODE='TIMING'",
    'MODE="TIMING"; xrandr --addmode VGA-1 low',
    'export MODE="low TIMING"',
    "MODES=(TIMING)",
    "sh -c 'xrandr --newmode low TIMING'",
    'sh -c "xrandr --newmode \\"low\\" TIMING" &',
    "sh -c \"xrandr --newmode 'low res' TIMING\"",
    "ssh board \"su -c 'xrandr --newmode low TIMING'\"",
    "ssh board '\n  xrandr --newmode low TIMING'",
    "ssh board 'xrandr --newmode low \\\n  TIMING'",
    "(xrandr --newmode low TIMING) || true",
    "xrandr --newmode $name TIMING>/dev/null",
    "echo 'Modeline \"low\" TIMING' >>xorg.conf",
    'printf "Modeline \\"low\\" TIMING\\n"',
    'ExecStart=/bin/sh -c "xrandr --newmode low TIMING"',
    "root@board:~# xrandr --newmode low TIMING",
    "> I don't know why, but TIMING works.",
    "It works with TIMING.",
    "Try `TIMING` first",
    "2025-01-10 12:00:01 TIMING",
    "[12:00:01.100] mode:TIMING",
    "<modeline>TIMING</modeline>",
    '<mode timing="TIMING"/>',
    '{"name":"low","modeline":"TIMING"}',
    '"modeline": "TIMING",',
    "| low | TIMING | arcade |",
    'Option "Modeline" "TIMING"',
    'Switchres: Modeline "320x240_60 15.728KHz 60.03Hz" TIMING',
    'modeline "320x240_60,0Hz 15,7KHz" TIMING',
]
SPOILED = {
    "order": LOW.replace("336", "316"),
    "short": LOW.replace(" 368", ""),
    "long": LOW.replace("247", "247 247"),
    "letter": LOW.replace("368", "36B"),
    "flag": LOW.replace("-hsync", "-hsinc"),
    "no-clock": LOW.replace("6.7 ", ""),
}

NODE = """clock-frequency = <25175000>; hactive = <640>; vactive = <480>;
    hfront-porch = <16>; hsync-len = <96>; hback-porch = <48>;
    vfront-porch = <10>; vsync-len = <2>; vback-porch = <33>;"""
LOW_SYNCS = "hsync-active = <0>; vsync-active = <0>;"
OVERLAY = "dtoverlay=vc4-kms-dpi-generic"
PARAMETERS = (
    "clock-frequency=25175000,hactive=640,hfp=16,hsync=96,hbp=48,vactive=480,vfp=10,vsync=2,vbp=33"
)
VERBOSE = """  low (0x4b) 6.700MHz -HSync -VSync
        h: width   320 start  336 end  368 total  426 skew    0 clock  15.73KHz
        v: height  240 start  244 end  247 total  262           clock  60.03Hz"""
POSITIONS = "640 656 752 800 480 490 492 525"
XGA = "65.000 1024 1048 1184 1344 768 771 777 806 -hsync -vsync"
HD = "74.250 1280 1390 1430 1650 720 725 730 750 +hsync +vsync"
NTSC = "13.500 720 739 801 858 480 488 494 525 -hsync -vsync interlace"
CVT = "83.500 1280 1352 1480 1680 800 803 809 831 -hsync +vsync"
FULL_HD = "148.500 1920 2008 2052 2200 1080 1084 1089 1125"
LOG = "[    12.345] (II) modeset(0): "
SUMMARY = f"""{LOG}clock: 148.5 MHz   Image Size:  510 x 287 mm
{LOG}h_active: 1920  h_sync: 2008  h_sync_end 2052 h_blank_end 2200 h_border: 0
{LOG}v_active: 1080  v_sync: 1084  v_sync_end 1089 v_blanking: 1125 v_border: 0
{LOG}Ranges: V min: 56 V max: 75 Hz, H min: 30 H max: 83 kHz, max pixel clock 155 MHz"""
I915 = (
    "i915 0000:00:02.0: [drm] crtc timings: clock=148500, hd=1920 hb=1920-2200 hs=2008-2052 "
    "ht=2200, vd=1080 vb=1080-1125 vs=1084-1089 vt=1125, flags=0x5"
)

FOUND = {
    # Other separators and units
    LOW.replace(" ", ","): [PRINTED],
    "low;" + LOW.replace(" ", ";").replace(".", ","): [PRINTED],
    f"run({['xrandr', '--newmode', 'low', *LOW.split()]})": [PRINTED],
    "| " + LOW.replace(" ", " | ") + " |": [PRINTED],
    "mode: [" + FIGURES.replace(" ", ", ") + "]": [PRINTED.removesuffix(" -hsync -vsync")],
    "1|60|" + VGA.replace(" ", "|"): [VGA],
    f"a={LOW} b={VGA}": [PRINTED, VGA],
    f"mode=25175 {POSITIONS} -hsync -vsync": [VGA],
    f"mode=25175000 {POSITIONS} -hsync -vsync": [VGA],
    f"mode=25.175 MHz {POSITIONS} -hsync -vsync": [VGA],
    "monitor=VGA-1,modeline " + FIGURES + ",0x0,1": [PRINTED.removesuffix(" -hsync -vsync")],
    f"monitor = VGA-1, modeline {FIGURES}, 0x0, 1": [PRINTED.removesuffix(" -hsync -vsync")],
    # The kernel, then and now
    f'[drm] Modeline 31:"640x480" 60 25175 {POSITIONS} 0x48 0xa': [VGA],
    f'\tmode: "640x480": 60 25175 {POSITIONS} 0x48 0x10000a': [VGA],
    f'"640x480": 60 25175 {POSITIONS} 0x40 0x2a': [f"{VGA} doublescan"],
    f"[drm] crtc timings: 25175 {POSITIONS}, type: 0x48 flags: 0xa": [VGA],
    'mode: "720x480i": 60 13500 720 739 801 858 480 488 494 525 0x40 0x101a': [NTSC],
    f'mode: "": 0 0 0 0 0 0 0 0 0 0 0x0 0x0\nmode={LOW}': [PRINTED],
    f"> #0 640x480 59.94 {POSITIONS} 25175 flags: nhsync, nvsync, dblclk; type: driver": [VGA],
    ".clock = 25175, .hdisplay = 640, .hsync_start = 640 + 16, .hsync_end = 640 + 16 + 96,\n"
    ".htotal = 800, .vdisplay = 480, .vsync_start = 490, .vsync_end = 492, .vtotal = 525,\n"
    ".flags = DRM_MODE_FLAG_NHSYNC | DRM_MODE_FLAG_NVSYNC,": [VGA],
    '<mode clock="25175" hdisplay="640" hsync_start="656" hsync_end="752" htotal="800"\n'
    ' vdisplay="480" vsync_start="490" vsync_end="492" vtotal="525"/>': [f"25.175 {POSITIONS}"],
    f"{I915}\n{I915.replace('0x5', '0xa')}": [
        f"{FULL_HD} +hsync +vsync",
        f"{FULL_HD} -hsync -vsync",
    ],
    # Xorg's log has this timing twice, and only the modeline is whole.
    f'{SUMMARY}\n{LOG}Modeline "1920x1080"x0.0  {FULL_HD} +hsync +vsync (67.5 kHz eP)': [
        f"{FULL_HD} +hsync +vsync"
    ],
    # xrandr --verbose
    VERBOSE.replace("6.700MHz", "6.700 MHz"): [PRINTED],
    "> " + VERBOSE.replace("\n", "\n> "): [PRINTED],
    f"{VERBOSE}\n{VERBOSE.replace('VSync', 'VSync Interlace')}": [PRINTED, f"{PRINTED} interlace"],
    # Device trees
    f"panel-timing {{ {NODE} }};": [VGA.removesuffix(" -hsync -vsync")],
    f"t {{ {NODE} hsync-active = <1>; vsync-active = <0>; doublescan; }};": [
        VGA.replace("-hsync", "+hsync") + " doublescan"
    ],
    f"t {{ interlaced; {LOW_SYNCS} {NODE} }};": [f"{VGA} interlace"],
    f"t {{ {NODE.replace('<640>', '<0x280>').replace('<16>', '<8 16 24>')} {LOW_SYNCS} }};": [VGA],
    f"t {{ /* hactive = <1>;\n*/ {NODE} // vactive = <1>;\n {LOW_SYNCS} }};": [VGA],
    f"i2c {{ clock-frequency = <400000>; }};\ndisplay-timings {{ native-mode = <&a>;\n"
    f"a: a {{ {NODE} {LOW_SYNCS} }};\nb {{ {LOW_SYNCS} {NODE} }}; }};": [VGA, VGA],
    # The Raspberry Pi
    f"{OVERLAY},{PARAMETERS},hsync-invert,vsync-invert": [VGA],
    f"{OVERLAY}\ndtparam={PARAMETERS}\ndtparam=hsync-invert=on,vsync-invert=off": [
        VGA.replace("-vsync", "+vsync")
    ],
    f"dtparam={PARAMETERS}": [VGA.replace("-", "+")],
    f"{OVERLAY},hactive=1\ndtparam=hactive=720\ndtoverlay=i2c-gpio,clock-frequency=100000": [
        "29.500 720 744 816 912 480 483 493 500 +hsync +vsync"
    ],
    f"{OVERLAY},hsync-invert,vsync-invert\nhdmi_cvt=1280 800 60\ndtparam={PARAMETERS}": [VGA, CVT],
    "hdmi_group=2\nhdmi_mode=87\nhdmi_cvt 1280 800 60 6 0 0 0": [CVT],
    'echo "hdmi_cvt:1=1920 1080 60 3 0 0 1" >>config.txt': [
        "138.500 1920 1968 2000 2080 1080 1083 1088 1111 +hsync -vsync"
    ],
    "hdmi_mode=4\nhdmi_group=1": [HD],
    "hdmi_group=1\nhdmi_mode=6": [NTSC],
    "hdmi_group:0=1\nhdmi_group:1=2\ndpi_group=2\nhdmi_mode:1=16\nhdmi_mode=4\ndpi_mode=4": [
        XGA,
        HD,
        VGA,
    ],
    "hdmi_group=2\n[pi3]\nhdmi_mode=16\n[pi4]\nhdmi_mode=4\nhdmi_group=1": [XGA, HD],
    f'crt_timings = "{PI}"': [VGA],
    f"snes:{PI}\n{PI}": [VGA, VGA],
    f'system("vcgencmd hdmi_timings {PI}");': [VGA],
    f"sh -c 'vcgencmd hdmi_timings {PI}'": [VGA],
    PI.replace(" ", ","): [VGA],
    # Others in quotes, or bare
    'GRUB_CMDLINE_LINUX="quiet video=VGA-1:1024x768@60"': [XGA],
    "echo 'video_mode=640,16,96,48,480,10,2,33,25175' >>MiSTer.ini": [VGA],
    'echo "video_mode=1" >>MiSTer.ini': [XGA],
    "640,16,96,48,480,10,2,33,25175": [VGA],
}

REPORTED = {
    f"mode: {POSITIONS}": "the pixel clock is missing",
    f"modetest -s VGA-1:{POSITIONS.replace(' ', ',')}-60": "the pixel clock is missing",
    'MODE("m", TYPE, 25175, 640, 656, 752, 800, 0, 480, 490, 492, 525, 0)': "a number too many",
    "mode=6.7 320 316 368 426 240 244 247 262": "hsync starts inside the visible area",
    f"t {{ {NODE.replace('hsync-len = <96>;', '')} }};": "the horizontal sync width is missing",
    f"t {{ {NODE.replace('<640>', '<WIDTH>')} }};": "the horizontal visible size is missing",
    f"t {{ {NODE.replace('<25175000>', '<(25 * 1000000)>')} }};": "the pixel clock is missing",
    f"t {{ {NODE.replace('<33>', '<4294967280>')} }};": "the vertical back porch is out of range",
    f"t {{ {NODE} hsync-active = <HIGH>; }};": "the horizontal polarity is not a plain number",
    "dtparam=hactive=640,hfp=16,vactive=480": "the horizontal sync width is missing",
    f"{OVERLAY},hactive=64O": "the horizontal visible size is missing, or is not a plain number",
    VERBOSE.split("\n", 1)[1]: "the pixel clock is missing",
    VERBOSE.replace("skew    0", "skew 8"): "skew is not supported",
    PI.removesuffix(" 1"): "the aspect ratio is missing",
    PI.replace("96", "9b"): "the horizontal sync width is not a number",
    "hdmi_cvt=800 480": "the frame rate is missing",
    "hdmi_cvt=800 480 60 6 1": "the margins flag must be 0",
    "dpi_group=2\ndpi_mode=99": "group 2 (DMT) has no mode 99",
    "hdmi_group=1\nhdmi_mode=200": "group 1 (CEA) has no mode 200",
}

NOTED = {
    "hdmi_mode=16": "hdmi_group is not 1",
    "xrandr --newmode $(cvt 800 600 | tail -1)": "the shell supplies",
    'xrandr --newmode "$name" $figures': "the shell supplies",
    f"DISPLAY=:0 xset s off ; xrandr --newmode low {LOW}": "stands in a comment",
    f"/ # xrandr --newmode low {LOW}": "stands in a comment",
    "fbset -g 640 480 640 480 32 -t 39722 48 16 33 10 96 2": "fbset timings",
    "1 2 3 4 25175 640 656 752 800 0 480 490 492 525 0 0": "resemble a timing",
    "{ 7, 60, 25175, 640, 656, 752, 800, 0, 480, 490, 492, 525, 0, 0, 1 },": "resemble a timing",
    "1 2 3 640 16 96 48 480 10 2 33 25175 0 0": "resemble a timing",
    "640/656/752/800 480/490/492/525 at 25175": "resemble a timing",
    "pclk 25175 xres 640 xs 656 xe 752 xt 800 yres 480 ys 490 ye 492 yt 525": "resemble a timing",
}

IGNORED = [
    "crt_range0 15625-16200, 49.50-65.00, 2.0, 4.7, 8.0, 0.064, 0.192, 1.024, 0, 0, 192, 288, 0, 0",
    "crt_range1 24960-24960,49.50-65.00,0.8,4.0,3.2,0.08,0.2,1.0,0,0,384,400,768,800",
    "crt_range 31400 - 31500, 49.5 - 65, 0.9, 3.7, 1.8, 0.349, 0.064, 1.017, 0, 0, 400, 512, 0, 0",
    "crt_range2 auto\nlcd_range 50-61\nmodeline auto",
    f"# mode={LOW}\n; {LOW}\n// {LOW}\n/* {LOW} */",
    "hdmi_group=2\nhdmi_mode=87",
    "hdmi_group=0\nhdmi_mode=0",
    "uart { clock-frequency = <100000000>; };",
    "The node needs hactive, vactive, hfront-porch and hsync-len.",
    "echo 'usage: xrandr --newmode NAME CLOCK ...'",
    "echo 'bad Modeline \"name\" given'",
    'sizes="1 2 3 4 5 6 7 8 9"',
    "rates: 60.00 59.94 50.00 30.00 29.97 25.00 24.00 23.98 75.03",
    "widths = [320, 640, 800, 1024, 1280, 1600, 1920, 2560, 3840]",
    "Intel HD 4000 vs 5000, on VT 7",
    "a=100 b=101 c=102 d=103 e=104 f=105 g=106 h=107",
]


def parse(text):
    result = vgactl.run("parse", "--pi-polarity=negative", "--file", "-", stdin=text)
    return result.returncode, list(map(vgactl.timing, result.stdout.splitlines())), result.stderr


@pytest.mark.parametrize("place", PLACES)
def test_a_timing_is_found(place):
    assert parse(f"{place.replace('TIMING', LOW)}\n{VGA}") == (0, [PRINTED, VGA], "")


@pytest.mark.parametrize("fault", SPOILED)
def test_a_bad_timing_is_reported_in_every_place(fault):
    places = [place for place in PLACES if "\n" not in place]
    text = "\nend\n".join(place.replace("TIMING", SPOILED[fault]) for place in places)
    status, timings, errors = parse(text)
    lines = [int(error.split(": ")[2].split()[1]) for error in errors.splitlines()]
    assert [places[line // 2] for line in lines] == places
    assert (status, timings) == (1, []) and "note" not in errors


@pytest.mark.parametrize("text", FOUND)
def test_other_forms(text):
    assert parse(text) == (0, FOUND[text], "")


@pytest.mark.parametrize("text", REPORTED)
def test_what_is_wrong_is_named(text):
    status, timings, errors = parse(text)
    assert (status, timings, errors.count("\n")) == (1, [], 1) and REPORTED[text] in errors


@pytest.mark.parametrize("text", NOTED)
def test_what_cannot_be_read_gets_a_note(text):
    status, timings, errors = parse(f"{text}\n{VGA}")
    assert (status, timings) == (0, [VGA]) and "line 1: note: " in errors and NOTED[text] in errors


@pytest.mark.parametrize("text", IGNORED)
def test_other_numbers_are_no_timing(text):
    assert parse(f"{text}\n{VGA}") == (0, [VGA], "")


def test_xorgs_summary_is_read_with_a_note_on_what_it_lacks():
    result = vgactl.run("parse", "--file", "-", stdin=f"{SUMMARY}\n{SUMMARY}")
    assert (result.returncode, result.stdout) == (0, 2 * f'Modeline "1920x1080" {FULL_HD}\n')
    assert result.stderr.count("leaves out polarity and interlace") == 2


def test_a_quoted_name_is_kept():
    text = f'sh -c "xrandr --newmode \\"my tv\\" {LOW}"\n{VERBOSE}\n"modeline": "{LOW}"'
    names = [line.split('"')[1] for line in vgactl.output("parse", "--file", "-", stdin=text)]
    assert names == ["my tv", "low", "320x240"]


@pytest.mark.parametrize("before", ["sh -c ", "ExecStart=/bin/sh -c ", '"command": ', ""])
@pytest.mark.parametrize("name", ["320x240_60.00", "240p", "low"])
def test_an_escaped_quote_does_not_end_the_string_around_it(before, name):
    text = f'{before}"xrandr --newmode \\"{name}\\" {LOW}"'
    (line,) = vgactl.output("parse", "--file", "-", stdin=text)
    assert line.split('"')[1] == name


@pytest.mark.parametrize(
    ("options", "syncs", "notes"),
    [([], "-hsync +vsync", 1), (["--pi-polarity", "positive"], "+hsync -vsync", 0)],
)
def test_pi_polarity_is_in_doubt_until_it_is_given(options, syncs, notes):
    line = f"hdmi_timings={PI.replace('480 1', '480 0')}\n"
    result = vgactl.run("parse", *options, "--file", "-", stdin=2 * line)
    assert result.stdout == 2 * f'Modeline "640x480" 25.175 {POSITIONS} {syncs}\n'
    assert result.stderr.count("in doubt") == result.stderr.count("--pi-polarity=") == notes
