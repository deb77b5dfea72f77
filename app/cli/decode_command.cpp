#include "app/cli/application.h"
#include "app/cli/arguments.h"
#include "app/cli/console.h"
#include "app/cli/event_format.h"
#include "app/cli/output_options.h"
#include "app/files/capture_file.h"
#include "app/files/text_file.h"
#include "app/platform/interrupts.h"
#include "core/capture/capture_scenario.h"
#include "core/displays/catalog.h"
#include "core/emulator/face_text.h"
#include "widgets/face_view.h"

namespace serialglow {
namespace {

CaptureOptions captureOptionsOf(const Arguments& arguments) {
    for (const char* option : {"as", "side", "channel"})
        arguments.allowAtMostOneOf({"binary", option});
    CaptureOptions options{.channel = arguments.value("channel").toStdString(),
                           .raw = arguments.has("binary")};
    if (arguments.has("side"))
        options.side = static_cast<Side>(
            indexOfWord("value of --side", arguments.value("side").toStdString(), sideNames()));
    if (arguments.has("as"))
        options.notation = static_cast<Notation>(
            indexOfWord("value of --as", arguments.value("as").toStdString(), notationNames()));
    return options;
}

class Explainer final : public Listener {
public:
    explicit Explainer(std::unique_ptr<EventFormat> json) : json_(std::move(json)) {}

    void begin(const Settings& settings, const QString& source, const Capture& capture) {
        text_ = json_ ? decodingEvent(settings, source, capture) : "  byte  hex  bits      char  meaning\n";
        showsPauses_ =
            std::ranges::any_of(capture.bursts, [](const Burst& burst) { return burst.at.has_value(); });
    }

    void onDisplayEvent(const DisplayEvent& event) override {
        constexpr std::size_t largestBatch = 1U << 16;
        if (!hasReader_)
            return;
        text_ += json_ ? json_->displayEvent(event) : explain(event);
        const bool hasBytes = json_ && json_->showsTraffic() && (event.character || !event.replies.empty());
        endsInFace_ = event.warnings.empty() && (event.faceChanged || (endsInFace_ && !hasBytes));
        if (text_.size() > largestBatch)
            hasReader_ = print(std::exchange(text_, {}));
    }

    void end(const Emulator& emulator, const std::optional<ReplyVerdict>& replies) {
        if (json_ && replies) {
            text_ += repliesEvent(emulator.now(), *replies);
            endsInFace_ = false;
        }
        if (!json_)
            text_ += "\n" + drawFace(emulator.face()) + "\n" + summariseFace(emulator.face()) +
                     "\nThe display is left: " + emulator.display().progress().text() + "\n";
        else if (!endsInFace_)
            text_ += faceEvent(emulator.now(), emulator.face());
        print(text_);
    }

private:
    static std::string row(const std::string& label, std::uint8_t byte, const std::string& meaning) {
        return QString("%1  ").arg(label.c_str(), 6).toStdString() + padded(hexText(byte), 5) +
               padded(bitsText(byte), 10) + padded(asciiName(byte), 6) + meaning + "\n";
    }

    std::string explain(const DisplayEvent& event) {
        std::string lines;
        if (event.character) {
            const Duration pause = event.at - std::exchange(lastByteAt_, event.at);
            if (showsPauses_ && byteCount_ > 0 && pause > 2 * event.settings->line().timeOfCharacters(1))
                lines = "        " + roundedText(pause) + " later\n";
            lines += row(std::to_string(++byteCount_), event.character->byte, event.meaning.text());
        }
        for (const Warning& warning : event.warnings)
            lines += "        warning " + std::string(warning.code()) + ": " + warning.message() + "\n";
        for (const Reply& reply : event.replies)
            lines += row("reply", reply.byte, reply.meaning.text());
        return lines;
    }

    std::unique_ptr<EventFormat> json_;
    std::string text_;
    std::int64_t byteCount_ = 0;
    Instant lastByteAt_;
    bool showsPauses_ = false;
    bool endsInFace_ = false;
    bool hasReader_ = true;
};

} // namespace

ExitStatus decodeCommand(const Invocation& invocation) {
    const Arguments arguments(invocation.arguments, {"binary", "json", "traffic", "overwrite"},
                              {"set", "baud", "png", "side", "as", "channel", "scenario"});
    const QStringList words = arguments.positional(2);
    const Settings settings(findDisplay(words.value(0).toStdString()), arguments.settings());
    const QString source = words.value(1, "-");
    const CaptureOptions options = captureOptionsOf(arguments);
    arguments.requireFor("overwrite", arguments.has("scenario"), "--scenario");
    Explainer explainer(arguments.jsonFormat());
    OutputOptions outputs(arguments);
    outputs.guard().addInputs({source});
    outputs.approve();
    const auto application =
        makeApplication(arguments.has("png") ? Graphics::Offscreen : Graphics::None, invocation);
    os::catchInterrupts();
    const os::EndOnInterrupt throughout;
    const Capture capture = loadCapture(source, options);
    const auto tell = [&](const std::string& sentence) { printError(located(source, InputError(sentence))); };
    std::ranges::for_each(capture.reading, tell);
    if (outputs.has("scenario"))
        outputs.save("scenario", QByteArray::fromStdString(scenarioOf(capture, settings)));

    explainer.begin(settings, source, capture);
    Emulator emulator;
    emulator.addListener(explainer);
    emulator.install(settings);
    const std::optional<ReplyVerdict> replies = replay(capture, emulator);
    if (outputs.has("png"))
        outputs.save("png", pngOf(renderFace(emulator.face(), Theme::of(settings.spec().style))));
    explainer.end(emulator, replies);
    if (replies)
        tell(replies->text);
    return ExitStatus::Success;
}

} // namespace serialglow
