#pragma once

#include "core/base/lazy_message.h"

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace serialglow {

/// A kind of warning. Users' programs rely on `code`, so it must never change after a release.
struct WarningKind {
    enum class Severity : std::uint8_t {
        Warning,
        Hint, ///< Something may be wrong. It fails no test.
    };

    std::string_view code;
    std::string_view help;
    /// For a mistake in firmware: an example with the mistake, and one without it. " | "
    /// separates lines.
    std::string_view wrong{};
    std::string_view right{};
    Severity severity = Severity::Warning;
    /// The warning fails a test even without --strict, unless the scenario expects it.
    bool failsEveryTest = false;
    /// The hint with the same code, for a run that has shown no harm.
    const WarningKind* asHint = nullptr;

    bool isHint() const { return severity == Severity::Hint; }
    /// This code with that severity, if it can have it.
    const WarningKind& with(Severity wanted) const {
        return wanted == Severity::Hint && asHint != nullptr ? *asHint : *this;
    }
};

/// A code that is a warning where the run has shown harm, and otherwise a hint.
struct WarningOrHint {
    constexpr explicit WarningOrHint(const WarningKind& kind) : hint(kind), warning(kind) {
        hint.severity = WarningKind::Severity::Hint;
        warning.asHint = &hint;
    }

    constexpr const WarningKind& given(bool hasShownHarm) const { return hasShownHarm ? warning : hint; }

    WarningKind hint;
    WarningKind warning;
};

constexpr const char* nameOf(WarningKind::Severity severity) {
    return severity == WarningKind::Severity::Hint ? "hint" : "warning";
}

struct SourceLine {
    std::string file;
    std::int64_t line = 0;

    std::string text() const { return file + ":" + std::to_string(line); }
    bool operator==(const SourceLine&) const = default;
};

struct Warning {
    const WarningKind* kind = nullptr;
    LazyMessage lazyText;
    std::string text; ///< If this is not empty, it is the message, and `lazyText` is unused.
    std::optional<SourceLine> source{};
    std::optional<int> baud{}; ///< The sender's rate, if it has been measured.

    std::string_view code() const { return kind->code; }
    std::string message() const { return text.empty() ? lazyText.text() : text; }
    /// "main.asm:12: message"
    std::string locatedMessage() const { return source ? source->text() + ": " + message() : message(); }

    /// Each mistake in firmware is listed by itself. Other warnings are counted together by their code.
    bool isFirmwareMistake() const { return source || !kind->wrong.empty(); }
    bool isCountedWith(const Warning& other) const {
        return kind == other.kind && source == other.source && (!isFirmwareMistake() || text == other.text);
    }
    /// " (3 times)", or nothing for one.
    std::string timesText(std::int64_t count) const {
        return count < 2 ? ""
                         : " (" + std::to_string(count) +
                               (isFirmwareMistake() && count >= mostCounted ? " times or more)" : " times)");
    }

    /// Counting stops at this number, because a loop cannot be skipped while a mistake in it is being
    /// counted.
    static constexpr int mostCounted = 1000;
};

/// A warning that was raised once has occurred `count` more times.
struct Repeats {
    Warning warning;
    std::int64_t count = 0;
};

/// The warnings that any display can give, because they come from the line or the link.
namespace warnings {

inline constexpr WarningKind parityError{"parity-error", "A character arrived with the wrong parity."};
inline constexpr WarningKind framingError{"framing-error", "A character arrived without its stop bit."};
inline constexpr WarningKind baudMismatch{"baud-mismatch", "The host's rate or format is not the display's."};
inline constexpr WarningOrHint portShared{
    {"port-shared", "Another program also has the port open for reading."}};
inline constexpr WarningOrHint portCooked{
    {"port-cooked", "The host has not put its virtual port in raw mode."}};

inline constexpr std::array common{&parityError, &framingError, &baudMismatch, &portShared.warning,
                                   &portCooked.warning};

} // namespace warnings
} // namespace serialglow
