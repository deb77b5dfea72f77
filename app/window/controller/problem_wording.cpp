#include "app/window/controller/problem_wording.h"

#include "app/window/common/controls.h"

#include <QRegularExpression>

namespace serialglow {
namespace {

struct ProblemTitle {
    std::string_view code;
    const char* title;
    const char* fix = ""; ///< For a message that gives none.
};

constexpr auto sameLineFormat =
    "Give the sender and the display the same baud rate, data bits, parity and stop bits.";
constexpr auto usePatterns = "Send the segment patterns of this display. Press F1 to see them.";

constexpr auto problemTitles = std::to_array<ProblemTitle>({
    {"parity-error", "Wrong parity", sameLineFormat},
    {"framing-error", "A stop bit is missing", sameLineFormat},
    {"baud-mismatch", "Wrong baud rate or format", sameLineFormat},
    {"port-shared", "Another program reads the port"},
    {"port-cooked", "The port is not in raw mode"},
    {"stack-not-set", "The stack pointer is not set"},
    {"stack-unbalanced", "PUSH and POP do not match"},
    {"stack-overflow", "The stack overwrites variables"},
    {"uninitialised", "A value was never set"},
    {"flash-address", "Wrong address for data in flash"},
    {"io-address", "Wrong address for an I/O register"},
    {"null-pointer", "A null pointer is used"},
    {"no-handler", "An interrupt has no handler"},
    {"never-fires", "An interrupt cannot happen"},
    {"ret-in-handler", "A handler ends with RET"},
    {"missing-return", "A handler does not return"},
    {"slow-handler", "A handler takes too long"},
    {"flags-clobbered", "A handler changes the status flags"},
    {"register-clobbered", "A handler overwrites a register"},
    {"torn-read", "A value changes while it is read"},
    {"missing-volatile", "A variable is not volatile"},
    {"bit-number", "A bit's name lacks 1<<"},
    {"write-order", "The low byte is written first"},
    {"read-only", "A write to PINx does nothing"},
    {"transmitter-off", "The transmitter is off"},
    {"receiver-off", "The receiver is off", "Set RXEN in UCSRB."},
    {"udr-overrun", "A byte is written to UDR too early"},
    {"sleep-while-sending", "Sleep cuts a byte off"},
    {"reads-port", "A switch is read from PORTx"},
    {"switch-is-output", "A switch's pin is an output"},
    {"f-cpu-mismatch", "F_CPU is not the crystal's frequency"},
    {"clock-rate", "The clock runs at the wrong speed"},
    {"not-a-time", "The clock shows an impossible time"},
    {"wrong-chip", "The program is for another chip"},
    {"cpu-crashed", "The program has crashed"},
    {"cpu-stopped", "The program has stopped"},
    {"not-simulated", "A part of the chip is not simulated"},
    {"clock-drift", "A timer's period is wrong by one count"},
    {"switch-unread", "The program does not read this switch"},
    {"switch-bounce", "One press counts several times"},
    {"nothing-sent", "Nothing has been sent"},
    {"no-usart", "The program does not use the USART"},
    {"assembler", "Warning from the assembler"},
    {"compiler", "Warning from the compiler"},
    {"sent-while-busy", "A byte came before the prompt",
     "Wait for the prompt before you send the next byte."},
    {"reset-as-data", "FF has reset the unit"},
    {"no-such-digit", "That digit is not connected"},
    {"silent-host", "The host sends nothing"},
    {"during-power-up", "A string came during power-up", "Wait 3 s after power-on before you send."},
    {"during-self-test", "A string came during the self test"},
    {"unknown-character", "A character has no shape"},
    {"short-string", "A string is too short", "Send #, five characters and a point code."},
    {"bad-point-code", "Wrong point code", "End each string with a character from @ to O."},
    {"too-fast", "Strings come too fast", "Start each string at least 40 ms after the one before."},
    {"stray-byte", "A byte is outside a string", "Start each string with #."},
    {"unused-byte", "A byte has no meaning"},
    {"high-bit", "A data byte has bit 7 set", "Keep bit 7 of each data byte at 0."},
    {"not-a-terminal", "CR or LF was sent as data"},
    {"special-glyph", "A glyph's shape is unknown"},
    {"no-such-controller", "There is no second controller"},
    {"no-such-address", "A character is outside the display"},
    {"invalid-command", "A command is not valid"},
    {"segment-order", "The segments are in another order", usePatterns},
    {"inverted-segments", "The segments are inverted", usePatterns},
    {"ascii-digits", "Digits are sent as characters", usePatterns},
    {"raw-digits", "Digits are sent as numbers", usePatterns},
    {"frame-length", "A frame does not have seven bytes",
     "Send six digits and one byte of indicators for each frame."},
    {"colons-swapped", "The wrong colon is lit"},
});

/// Our messages first say what has happened, and then give an instruction.
bool givesInstruction(const QString& sentence) {
    static const QRegularExpression instruction(
        R"((?i)(?:^|[:;] |^(?:for|if|to|with) .*, |^for .*(?=write)|, so )(?:add|begin|build|call|check|choose|clear|close|copy|count|cycle|)"
        R"(declare|define|enable|end|fix|give|keep|leave|let|look|make|move|pop|push|put|read|remove|send|set|store|)"
        R"(take|use|wait|wire|write) | must be \d)");
    return sentence.contains(instruction);
}

} // namespace

ProblemWording ProblemWording::of(const Warning& warning) {
    const auto* known = std::ranges::find(problemTitles, warning.code(), &ProblemTitle::code);
    const bool isKnown = known != problemTitles.end();
    ProblemWording wording{isKnown ? known->title : toQt(warning.kind->help), {}, {}};
    QStringList explanation;
    QStringList fix;
    static const QRegularExpression endOfSentence(R"((?<=[.?]) )");
    for (const QString& sentence : toQt(printable(warning.message())).split(endOfSentence)) {
        const bool isFix = !explanation.isEmpty() && !sentence.startsWith("The instruction at") &&
                           (!fix.isEmpty() || givesInstruction(sentence));
        (isFix ? fix : explanation) << sentence;
    }
    wording.explanation = explanation.join(' ');
    wording.fix = fix.isEmpty() && isKnown ? known->fix : fix.join(' ');
    return wording;
}

} // namespace serialglow
