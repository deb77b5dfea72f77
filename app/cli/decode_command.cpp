#include "app/cli/application.h"
#include "app/cli/arguments.h"
#include "app/cli/console.h"
#include "app/cli/event_format.h"
#include "app/files/output_file.h"
#include "app/files/text_file.h"
#include "app/links/system.h"
#include "core/catalog.h"
#include "core/dump/dump_reader.h"
#include "core/face_text.h"
#include "core/timeline.h"
#include "widgets/face_view.h"

namespace serialglow {
namespace {

Bytes loadDump(const QString& path, bool binary) {
    constexpr qint64 largestText = qint64{128} << 20;
    try {
        if (binary) {
            const QByteArray content =
                readAtMost(*openForReading(path), largestDump, "16 MiB; decode it in parts");
            if (content.isEmpty())
                throw InputError("there are no bytes in it");
            return {content.begin(), content.end()};
        }
        TextLines lines(openForReading(path), largestText);
        return readDump(lines);
    } catch (const InputError& error) {
        const bool mayBeRaw = std::string_view(error.what()).starts_with("this is not a text file");
        throw InputError(located(path, error) + (mayBeRaw ? "; use --binary for raw bytes" : ""));
    }
}

class Explainer final : public Listener {
public:
    explicit Explainer(bool json) : json_(json ? makeJsonFormat() : nullptr) {}

    void begin(const Settings& settings, const QString& source) {
        text_ = json_ ? json_->ready(settings, source) : "  byte  hex  bits      char  meaning\n";
    }

    void onStep(const Step& step) override {
        constexpr std::size_t largestBatch = 1U << 16;
        text_ += json_ ? json_->step(step) : explain(step);
        endsInFace_ = step.warnings.empty() && (step.faceChanged || endsInFace_);
        if (text_.size() > largestBatch)
            print(std::exchange(text_, {}));
    }

    void end(const Emulator& emulator) {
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

    std::string explain(const Step& step) {
        std::string lines;
        if (step.symbol)
            lines = row(std::to_string(++byteCount_), step.symbol->byte, step.meaning.text());
        for (const Warning& warning : step.warnings)
            lines += "        warning " + std::string(warning.code()) + ": " + warning.message() + "\n";
        for (const Reply& reply : step.replies)
            lines += row("reply", reply.byte, reply.meaning.text());
        return lines;
    }

    std::unique_ptr<EventFormat> json_;
    std::string text_;
    std::int64_t byteCount_ = 0;
    bool endsInFace_ = false;
};

} // namespace

ExitStatus decodeCommand(const Invocation& invocation) {
    const Arguments arguments(invocation.arguments, {"binary", "json"}, {"set", "baud", "png"});
    const QStringList words = arguments.positional(2);
    const Settings settings(findDisplay(words.value(0).toStdString()), arguments.settings());
    const QString source = words.value(1, "-");
    const auto application =
        makeApplication(arguments.has("png") ? Graphics::Offscreen : Graphics::None, invocation);
    os::catchInterrupts();
    const os::EndOnInterrupt throughout;
    const Bytes bytes = loadDump(source, arguments.has("binary"));

    Explainer explainer(arguments.has("json"));
    explainer.begin(settings, source);
    Emulator emulator;
    emulator.addListener(explainer);
    emulator.install(settings);
    // A dump has no times. Each byte comes as soon as the manual allows, and no sooner.
    Timeline timeline(emulator, Timeline::Stops::AtEveryChange);
    for (const std::uint8_t byte : bytes) {
        timeline.runUntil(emulator.display().acceptsFrom());
        emulator.receive({byte});
    }
    timeline.runUntil(emulator.display().acceptsFrom());
    if (arguments.has("png"))
        savePng(arguments.value("png"), renderFace(emulator.face(), Theme::of(settings.spec().look)));
    explainer.end(emulator);
    return ExitStatus::Success;
}

} // namespace serialglow
