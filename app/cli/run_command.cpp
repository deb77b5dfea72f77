#include "app/cli/application.h"
#include "app/cli/arguments.h"
#include "app/cli/console.h"
#include "app/cli/headless.h"
#include "app/cli/output_options.h"
#include "app/platform/console.h"
#include "app/platform/interrupts.h"
#include "app/platform/process.h"
#include "app/toolchain/open_program.h"
#include "core/displays/catalog.h"

#include <QCoreApplication>
#include <QDir>

namespace serialglow {
namespace {

const DisplaySpec& displayOrCommand(const QString& word) {
    if (QFileInfo(word).isDir() && QDir::fromNativeSeparators(word).contains('/'))
        throw InputError(quote(word.toStdString()) +
                         " is a folder, not a display; use --firmware for a project");
    if (QFileInfo(word).isFile() && word.contains('.'))
        throw InputError(quote(word.toStdString()) +
                         " is a file, not a display; use --play or test for a scenario, "
                         "and --firmware for a program");
    Words words = displayIds();
    words.insert(words.end(), {"test", "grade", "decode", "exec", "list", "ports"});
    if (indexOfWord("display or command", word.toStdString(), words) >= catalog().size())
        throw InputError("the command " + quote(word.toStdString()) + " must come before any option");
    return findDisplay(word.toStdString());
}

std::optional<LinkChoice> linkOf(const Arguments& arguments) {
    if (std::optional<LinkChoice> port = arguments.port())
        return port;
    if (arguments.has("cold-port"))
        return PtyChoice{};
    if (!arguments.has("firmware") && !arguments.has("example-firmware"))
        return std::nullopt;
    FirmwareChoice firmware =
        arguments.firmware(arguments.has("firmware") ? arguments.value("firmware") : exampleProgramPath());
    if (arguments.has("gdb"))
        firmware.gdb = parseTcpChoice(arguments.value("gdb"));
    return firmware;
}

void checkCombinations(const Arguments& arguments) {
    const bool firmware = arguments.has("firmware") || arguments.has("example-firmware");
    const bool plays = arguments.has("play") || arguments.has("demo");
    arguments.allowAtMostOneOf(portOptions() + QStringList{"firmware", "example-firmware", "demo"});
    arguments.allowAtMostOneOf(portOptions() + QStringList{"play", "demo"});
    arguments.allowAtMostOneOf({"control", "play", "demo"});
    arguments.requireFor("control", arguments.has("headless") && arguments.has("json"),
                         "--headless and --json");
    arguments.requireFor("json", arguments.has("headless"), "--headless");
    arguments.requireFirmwareForBoardOptions(firmware);
    arguments.requireFor("overwrite", arguments.has("record") || arguments.has("vcd"), "--record or --vcd");
    arguments.requireFor("gdb", firmware, "--firmware");
    arguments.requireFor("find-baud", arguments.has("port"), "--port");
    arguments.requireFor("real-wire", !arguments.has("port") && !plays, "--pty, --listen or --rfc2217");
    arguments.requireFor("power-on-connect", !firmware && !plays, "--pty, --port, --listen or --rfc2217");
}

RunOptions optionsOf(const Arguments& arguments) {
    // A misspelt command is followed by its files, and the misspelling is the more useful error.
    const QStringList words = arguments.positional();
    const DisplaySpec* display = words.isEmpty() ? nullptr : &displayOrCommand(words.first());
    arguments.positional(1);
    return {
        .display = display,
        .settings = arguments.settings(),
        .link = linkOf(arguments),
        .linkOptions = arguments.linkOptions(),
        .speed = arguments.speed(),
        .scenarioPath = arguments.value("play"),
        .demo = arguments.has("demo"),
        .isControlled = arguments.has("control"),
        .findsBaud = arguments.has("find-baud"),
    };
}

void addRecording(RunOptions& options, const Arguments& arguments) {
    if (!arguments.has("record") && !arguments.has("vcd"))
        return;
    OutputOptions outputs(arguments);
    outputs.guard().addInputs(
        {options.scenarioPath, arguments.value("pty"), options.isControlled ? "-" : ""});
    // Only a build can tell which files a program is made of.
    if (auto* firmware = options.link ? std::get_if<FirmwareChoice>(&*options.link) : nullptr) {
        firmware->opened = firmware->open();
        outputs.guard().addInputs(firmware->files());
    }
    outputs.approve();
    options.recording = outputs.recordings().front();
}

/// The file or folder that was dropped on the program's icon, if that is how it was started.
QString droppedPathOf(const Invocation& invocation) {
    const QFileInfo file(invocation.arguments.value(0));
    return os::isStartedFromDesktop() && invocation.arguments.size() == 1 && file.isAbsolute()
               ? file.filePath()
               : QString();
}

} // namespace

ExitStatus runCommand(const Invocation& invocation, WindowRunner runWindow) {
    const QString dropped = droppedPathOf(invocation);
    const Arguments arguments(
        dropped.isEmpty() ? invocation.arguments : QStringList(),
        {"headless", "json", "demo", "example-firmware", "real-wire", "power-on-connect", "overwrite",
         "bounce", "control", "find-baud", "cold-port", "traffic"},
        QStringList{"set", "baud"} + portOptions() +
            QStringList{"firmware", "cpu-hz", "buttons", "noise", "play", "record", "vcd", "gdb", "speed"});
    checkCombinations(arguments);
    std::unique_ptr<EventFormat> json = arguments.jsonFormat();
    const bool headless = arguments.has("headless") || !os::hasScreen();
    const auto application = makeApplication(headless ? Graphics::None : Graphics::Screen, invocation);
    RunOptions options = optionsOf(arguments);
    os::catchInterrupts();
    addRecording(options, arguments);
    if (headless) {
        if (!arguments.has("headless"))
            printError("there is no screen (DISPLAY is not set), so running headless");
        return runHeadless(options, json ? std::move(json) : makeTextFormat(os::outputIsTerminal()));
    }
    runWindow(options, dropped);
    return ExitStatus::Success;
}

} // namespace serialglow
