// The two measurements that need no port: each display's core, and its repaint. Prints table rows.

#include "core/displays/catalog.h"
#include "core/emulator/emulator.h"
#include "core/scenario/tokens.h"
#include "widgets/face_view.h"

#include <QApplication>
#include <QElapsedTimer>

#include <algorithm>
#include <cstdio>

using namespace serialglow;

namespace {

/// Takes the notes without wording them.
struct Unread final : DisplayOutput {
    void explain(const LazyMessage& /*meaning*/, std::optional<FacePosition> /*place*/) override { ++count; }
    void explainBits(const BitLayout& /*bitLayout*/) override { ++count; }
    void warn(const WarningKind& /*kind*/, const LazyMessage& /*message*/) override { ++count; }
    void reply(std::uint8_t /*byte*/, const LazyMessage& /*meaning*/) override { ++count; }
    void redraw() override { ++count; }
    std::int64_t count = 0;
};

template <typename Work>
double medianSeconds(int runs, Work work) {
    std::vector<double> times;
    for (int run = 0; run < runs; ++run) {
        QElapsedTimer stopwatch;
        stopwatch.start();
        work();
        times.push_back(static_cast<double>(stopwatch.nsecsElapsed()) / 1e9);
    }
    std::ranges::sort(times);
    return times[times.size() / 2];
}

/// Valid commands, 50 ms apart so that none is ignored.
double megabytesPerSecond(const DisplaySpec& spec) {
    constexpr std::size_t size = 4'000'000;
    const Bytes command = parseBytes(spec.sample);
    const auto display = spec.make();
    Unread output;
    Instant now;
    display->powerOn(Settings(spec), now, output);
    return size / 1e6 / medianSeconds(5, [&] {
               for (std::size_t sent = 0; sent < size; sent += command.size()) {
                   display->advance(now += 50ms, output);
                   for (const std::uint8_t byte : command)
                       display->receive(byte, now, output);
               }
           });
}

/// With everything lit, which is the most that a repaint can have to do.
double repaintMilliseconds(const Settings& settings) {
    Emulator emulator;
    emulator.install(settings);
    Face face = emulator.face();
    for (SegmentPanel& panel : face.panels) {
        for (Digit& digit : panel.digits)
            digit.lit = segments(segmentLetters);
        for (Lamp& lamp : panel.lamps)
            lamp.lit = true;
    }
    if (face.lcd) {
        for (LcdCell& cell : face.lcd->cells)
            cell.dots.fill(0x1F);
    }
    FaceView view;
    view.setTheme(Theme::of(settings.spec().style));
    view.resize(1920, 1080);
    view.show();
    QImage screen(view.size(), QImage::Format_RGB32);
    return 1000 * medianSeconds(101, [&] {
               view.setFace(std::make_shared<const Face>(face));
               view.render(&screen, {}, {}, QWidget::DrawChildren);
           });
}

} // namespace

int main(int argc, char** argv) {
    const QApplication application(argc, argv);
    for (const DisplaySpec& spec : catalog())
        std::printf("Core of %s|%.0f MB/s\n", spec.id.data(), megabytesPerSecond(spec));

    QImage from(1920, 1080, QImage::Format_RGB32);
    QImage to = from.copy();
    from.fill(Qt::black);
    const double copy =
        1000 * medianSeconds(101, [&] { std::copy_n(from.constBits(), from.sizeInBytes(), to.bits()); });
    const auto report = [&](const std::string& name, const Settings& settings) {
        const double time = repaintMilliseconds(settings);
        std::printf("Repaint of %s|%.2f ms, %.1fx a copy of the screen\n", name.c_str(), time, time / copy);
    };
    for (const DisplaySpec& spec : catalog())
        report(std::string(spec.id), Settings(spec));
    std::string units;
    for (int unit = 0; unit < 64; ++unit)
        units += {static_cast<char>('A' + unit / 8), static_cast<char>('A' + unit % 8), ','};
    report("dc-digital, 64 units", Settings(findDisplay("dc-digital"), {{"units", units}}));
    report("daystar, 4x40", Settings(findDisplay("daystar"), {{"size", "4x40"}}));
}
