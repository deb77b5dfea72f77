#include "app/cli/event_format.h"

#include "core/emulator/face_text.h"

#include <algorithm>
#include <map>
#include <utility>

namespace serialglow {
namespace {

constexpr std::string_view underTheTime = "           ";

std::string timedLine(Instant at, const std::string& text) {
    const double seconds = std::chrono::duration<double>(at.time_since_epoch()).count();
    return QString("%1  ").arg(seconds, 9, 'f', 3).toStdString() + printable(text) + "\n";
}

std::string headOf(const Warning& warning) {
    return std::string(nameOf(warning.kind->severity)) + " " + std::string(warning.code()) + ": ";
}

class TextFormat final : public EventFormat {
public:
    explicit TextFormat(bool drawsFaces) : drawsFaces_(drawsFaces) {}

    std::string ready(const Settings& settings, const QString& port, const QString& gdb) override {
        return std::string(settings.spec().title) + " (" + std::string(settings.spec().id) + ", " +
               settings.value("baud") + " " + settings.value("format") + ") is ready on " +
               printable(port.toStdString()) + (gdb.isEmpty() ? "" : ", with GDB on " + gdb.toStdString()) +
               "\n";
    }

    std::string jump(const DisplayEvent& present) override {
        DisplayEvent shown = present;
        shown.faceChanged = true;
        return displayEvent(shown);
    }

    std::string displayEvent(const DisplayEvent& event) override {
        std::string lines;
        now_ = event.at;
        if (const std::optional<TextPanel>& terminal = event.face->terminal; terminal && event.faceChanged) {
            // The whole screen for each character would bury the text.
            const auto row = static_cast<std::size_t>(terminal->cursor / terminal->columns);
            const std::string text = readFace(*event.face)[row];
            if ((std::exchange(lastPicture_, text) != text && !text.empty()) || event.poweredOn)
                lines = timedLine(now_, "row " + std::to_string(row + 1) + " \"" + text + "\"");
        } else if (event.faceChanged) {
            // A blinking cursor changes the face but not its text.
            std::string picture = timedLine({}, summariseFace(*event.face)) + drawFace(*event.face);
            if (std::exchange(lastPicture_, picture) != picture || event.poweredOn)
                lines = timedLine(now_, summariseFace(*event.face)) +
                        (drawsFaces_ ? drawFace(*event.face, underTheTime) : "");
        }
        if (event.isReplay)
            return lines; // Its warnings were printed the first time.
        for (const Fault& fault : event.faults)
            lines += timedLine(now_, fault.text() + " takes place");
        for (const Warning& warning : event.warnings)
            lines += warningLines(warning);
        if (const auto* caption = std::get_if<Caption>(event.action);
            caption != nullptr && !caption->text.empty())
            lines += timedLine(now_, "-- " + caption->text);
        return lines;
    }

    std::string repeats(Instant at, const Repeats& repeats) override {
        now_ = at;
        addCount(mistakes_, WarningCount::of(repeats));
        return {};
    }

    std::string link(Instant at, bool connected, const QString& detail) override {
        return timedLine(at, (connected ? "connected" : "disconnected") +
                                 (detail.isEmpty() ? "" : ": " + detail).toStdString());
    }

    std::string dropped(std::size_t count) const override {
        return "... " + std::to_string(count) + " entries were dropped while nobody read this output\n";
    }

    std::string finish() override {
        std::string lines;
        for (auto& [code, run] : runs_)
            lines += repeatsLine(code, run);
        for (const WarningCount& each : mistakes_) {
            const Warning& warning = each.first;
            lines += timedLine(now_, headOf(warning) + (warning.source ? warning.source->text() + ": " : "") +
                                         "in all" + warning.timesText(each.count + 1));
        }
        return lines;
    }

private:
    /// Warnings of one code with no long quiet between them.
    struct Run {
        Instant last;
        std::vector<std::string> shown;
        std::int64_t repeats = 0;
    };

    std::string repeatsLine(std::string_view code, Run& run) const {
        if (run.repeats == 0)
            return {};
        return timedLine(now_, "warning " + std::string(code) + ": repeated " +
                                   std::to_string(std::exchange(run.repeats, 0)) + " more times");
    }

    std::string warningLines(const Warning& warning) {
        constexpr auto quietThatEndsARun = 10s;
        constexpr std::size_t mostWordings = 3;
        if (warning.isFirmwareMistake())
            return timedLine(now_, headOf(warning) + warning.locatedMessage());
        Run& run = runs_[warning.code()];
        std::string lines;
        if (now_ - std::exchange(run.last, now_) > quietThatEndsARun) {
            lines = repeatsLine(warning.code(), run);
            run.shown.clear();
        }
        if (run.shown.size() == mostWordings || std::ranges::count(run.shown, warning.message()) > 0) {
            ++run.repeats;
            return lines;
        }
        run.shown.push_back(warning.message());
        return lines + timedLine(now_, headOf(warning) + run.shown.back());
    }

    bool drawsFaces_;
    Instant now_;
    std::string lastPicture_;
    std::map<std::string_view, Run> runs_;
    WarningCounts mistakes_; // The mistakes in the firmware that have occurred again.
};

} // namespace

std::unique_ptr<EventFormat> makeTextFormat(bool drawsFaces) {
    return std::make_unique<TextFormat>(drawsFaces);
}

} // namespace serialglow
