#pragma once

#include "app/testing/test_result.h"
#include "core/capture/replay.h"
#include "core/scenario/control_interpreter.h"

#include <QString>

#include <memory>

namespace serialglow {

/// Formats what happens to a display, as text for people or as JSON. Each function returns whole lines, or
/// nothing.
class EventFormat {
public:
    virtual ~EventFormat() = default;

    /// `gdb` is empty without --gdb.
    virtual std::string ready(const Settings& settings, const QString& port, const QString& gdb) = 0;
    /// Whether an event that changes no face and has no warning or action can still give a line.
    virtual bool showsTraffic() const { return false; }
    virtual std::string displayEvent(const DisplayEvent& event) = 0;
    virtual std::string jump(const DisplayEvent& present) = 0;
    virtual std::string repeats(Instant at, const Repeats& repeats) = 0;
    virtual std::string link(Instant at, bool connected, const QString& detail) = 0;
    virtual std::string dropped(std::size_t count) const = 0;
    /// The lines that are printed only at the end.
    virtual std::string finish() { return {}; }
};

enum class Traffic : std::uint8_t { Hidden, Shown };

std::unique_ptr<EventFormat> makeJsonFormat(Traffic traffic);
std::unique_ptr<EventFormat> makeTextFormat(bool drawsFaces);

std::string faceEvent(Instant at, const Face& face);
/// The `ready` event of decode, which also says how the file was read.
std::string decodingEvent(const Settings& settings, const QString& source, const Capture& capture);
std::string doneEvent(const ControlInterpreter::Answer& answer);
std::string resultEvent(const TestResult& result);
std::string repliesEvent(Instant at, const ReplyVerdict& verdict);

} // namespace serialglow
