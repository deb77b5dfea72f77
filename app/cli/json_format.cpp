#include "app/cli/event_format.h"

#include "core/emulator/face_text.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>

#include <map>

namespace serialglow {
namespace {

/// One object on one line. QJsonObject would sort the keys, and people read these lines too.
class JsonLine {
public:
    explicit JsonLine(const char* event) : text_(std::string(R"({"event":")") + event + '"') {}

    JsonLine(const char* event, Instant at) : JsonLine(event) {
        text_ += R"(,"t":)" + secondsText(at.time_since_epoch() / 1us * 1us);
        text_.pop_back(); // The unit.
    }

    JsonLine& add(const char* key, const QJsonValue& value) {
        const QByteArray array = QJsonDocument(QJsonArray{value}).toJson(QJsonDocument::Compact);
        text_.append(",\"").append(key).append("\":").append(array.constData() + 1,
                                                             static_cast<std::size_t>(array.size() - 2));
        return *this;
    }

    JsonLine& addText(const char* key, std::string_view value) {
        return add(key, QString::fromStdString(printable(value)));
    }

    std::string line() const { return text_ + "}\n"; }

private:
    std::string text_;
};

JsonLine readyEvent(const Settings& settings, const QString& port) {
    return JsonLine("ready").addText("display", settings.spec().id).add("port", port);
}

std::string warningEvent(const char* name, Instant at, const Warning& warning, qint64 count) {
    JsonLine event(name, at);
    event.addText("code", warning.code()).addText("message", warning.message()).add("count", count);
    if (warning.baud)
        event.add("baud", *warning.baud);
    if (warning.source)
        event.add("source", QJsonObject{{"file", QString::fromStdString(printable(warning.source->file))},
                                        {"line", static_cast<qint64>(warning.source->line)}});
    return event.line();
}

std::string byteEvent(Instant at, const char* direction, UartChar character, const LazyMessage& meaning,
                      FaultMark mark) {
    JsonLine event("byte", at);
    event.add("direction", direction).add("value", character.byte).addText("meaning", meaning.text());
    if (character.error != LineError::None)
        event.add("error", character.error == LineError::Parity ? "parity" : "framing");
    if (mark != FaultMark::None)
        event.add("fault", nameOf(mark));
    return event.line();
}

std::string trafficEvents(const DisplayEvent& event) {
    std::string lines;
    if (event.character)
        lines = byteEvent(event.at, "in", *event.character, event.meaning, event.mark);
    for (const Reply& reply : event.replies) {
        if (!reply.isLost())
            lines += byteEvent(event.at, "reply", {reply.byte}, reply.meaning, reply.mark);
    }
    return lines;
}

class JsonFormat final : public EventFormat {
public:
    explicit JsonFormat(Traffic traffic) : traffic_(traffic) {}

    bool showsTraffic() const override { return traffic_ == Traffic::Shown; }

    std::string ready(const Settings& settings, const QString& port, const QString& gdb) override {
        JsonLine event = readyEvent(settings, port);
        if (!gdb.isEmpty())
            event.add("gdb", gdb);
        return event.line();
    }

    std::string jump(const DisplayEvent& present) override {
        return JsonLine("rewind", present.at).line() + faceEvent(present.at, *present.face);
    }

    std::string displayEvent(const DisplayEvent& event) override {
        std::string face = event.faceChanged ? faceEvent(event.at, *event.face) : "";
        if (event.isReplay)
            return face; // Its bytes and warnings have been reported.
        std::string lines;
        for (const Fault& fault : event.faults)
            lines += JsonLine("fault", event.at).addText("fault", fault.text()).line();
        lines += (showsTraffic() ? trafficEvents(event) : "") + face;
        for (const Warning& warning : event.warnings)
            lines += warningEvent(nameOf(warning.kind->severity), event.at, warning, ++counts_[warning.kind]);
        if (const auto* caption = std::get_if<Caption>(event.action))
            lines += JsonLine("say", event.at).addText("text", caption->text).line();
        return lines;
    }

    std::string repeats(Instant at, const Repeats& repeats) override {
        return warningEvent("repeats", at, repeats.warning, repeats.count);
    }

    std::string link(Instant at, bool connected, const QString& /*detail*/) override {
        return JsonLine("link", at).add("state", connected ? "connected" : "disconnected").line();
    }

    std::string dropped(std::size_t count) const override {
        return JsonLine("dropped").add("count", static_cast<qint64>(count)).line();
    }

private:
    Traffic traffic_;
    std::map<const WarningKind*, qint64> counts_;
};

} // namespace

std::unique_ptr<EventFormat> makeJsonFormat(Traffic traffic) {
    return std::make_unique<JsonFormat>(traffic);
}

std::string decodingEvent(const Settings& settings, const QString& source, const Capture& capture) {
    QJsonArray sentences;
    for (const std::string& sentence : capture.reading)
        sentences << QString::fromStdString(sentence);
    return readyEvent(settings, source).add("reading", sentences).line();
}

std::string doneEvent(const ControlInterpreter::Answer& answer) {
    JsonLine event("done", answer.at);
    event.add("ok", answer.isOk);
    if (!answer.message.empty())
        event.add("message", QString::fromStdString(answer.message));
    return event.line();
}

std::string resultEvent(const TestResult& result) {
    JsonLine event("result");
    event.add("file", result.file);
    if (result.check)
        event.addText("check", result.check->name);
    if (result.testCase.fault && result.faultOutcome)
        event.addText("fault", result.testCase.fault->text()).add("outcome", nameOf(*result.faultOutcome));
    else if (result.check)
        event.add("points", result.earned().value());
    event.add("ok", result.passed());
    if (!result.passed())
        event.addText("message", result.problem.substr(0, result.problem.find('\n')));
    if (!result.wasSteered)
        event.add("steered", false);
    return event.line();
}

std::string repliesEvent(Instant at, const ReplyVerdict& verdict) {
    return JsonLine("replies", at).add("same", verdict.same).addText("message", verdict.text).line();
}

std::string faceEvent(Instant at, const Face& face) {
    QJsonArray text;
    for (const std::string& row : readFace(face))
        text << QString::fromStdString(row);
    QJsonArray panels;
    QJsonObject lamps;
    for (const SegmentPanel& panel : face.panels) {
        QJsonArray digits;
        for (const Digit& digit : panel.digits)
            digits << digit.lit.bits;
        panels << digits;
        for (const Lamp& lamp : panel.lamps) {
            if (lamp.style != LampStyle::NotFitted)
                lamps[QString::fromStdString(lamp.name)] = lamp.lit;
        }
    }
    JsonLine event("face", at);
    event.add("text", text).add("segments", panels).add("lamps", lamps);
    if (face.lcd) {
        QJsonArray cursors;
        for (const LcdCursor& cursor : face.lcd->cursors)
            cursors << QJsonObject{{"row", cursor.cell / face.lcd->columns + 1},
                                   {"column", cursor.cell % face.lcd->columns + 1},
                                   {"underline", cursor.underline},
                                   {"block", cursor.block}};
        event.add("cursors", cursors);
    }
    return event.line();
}

} // namespace serialglow
