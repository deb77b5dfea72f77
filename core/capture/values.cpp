#include "core/capture/values.h"

#include "core/capture/scanning.h"
#include "core/scenario/tokens.h"

namespace serialglow::capture {
namespace {

Value byteValue(std::int64_t byte) {
    return {.byte = static_cast<std::uint8_t>(byte)};
}

bool isHexPair(std::string_view word) {
    return word.size() == 2 && consistsOf(word, isHexDigit);
}

/// 0x2E, $2E, %2E, 2Eh, 0b00101110 or 0o56.
std::optional<Value> markedValue(std::string_view word, bool inArray) {
    std::string_view digits = word;
    int base = 16;
    // Outside an array 0b11 is two bytes of packed hex.
    if ((inArray || word.size() % 2 == 1 || word.size() == 10) && takeAny(digits, {"0b", "0B"}))
        base = 2;
    else if (take(digits, "0o"))
        base = 8;
    else if (digits.size() > 1 && sameWord(digits.substr(digits.size() - 1), "h") &&
             (digits.size() == 3 || isDigit(digits[0])))
        digits.remove_suffix(1);
    else if (!takeAny(digits, {"0x", "0X", "$", "%"}))
        return std::nullopt;
    const auto number = parseInteger(digits, base);
    if (sameWord(word.substr(0, 2), "0x") && digits.size() > 2 && consistsOf(digits, isHexDigit) && !inArray)
        return Value{Value::Kind::Hex, 0, digits};
    return number && *number <= 0xFF ? std::optional(byteValue(*number)) : std::nullopt;
}

/// "[80]", "{80}" or "<80>", as terminal programs show a byte that has no character.
std::optional<Value> takeBracketedByte(std::string_view& text) {
    constexpr std::string_view openers = "[{<";
    constexpr std::string_view closers = "]}>";
    if (text.size() < 4 || !startsWithOneOf(text, openers) || text[3] != closers[openers.find(text[0])] ||
        !isHexPair(text.substr(1, 2)))
        return std::nullopt;
    return byteValue(parseInteger(takeFirst(text, 4).substr(1, 2), 16).value_or(0));
}

/// Whether a quoted text might just as well be hex that some program put in quotes.
bool readsAsHex(std::string_view text) {
    constexpr int shortestRun = 4;
    return longestRunOfBytes(text) >= shortestRun ||
           (text.size() >= 2 * shortestRun && text.size() % 2 == 0 && consistsOf(text, isHexDigit) &&
            !consistsOf(text, isDigit) && !consistsOf(text, isLetter));
}

class ValueReader {
public:
    ValueReader(std::string_view& text, const ValueRules& rules, Nesting& nesting, LogLine& line)
        : text_(text), rules_(rules), nesting_(nesting), line_(line), first_(line.values.size()),
          hasCommas_(contains(text, ",")) {}

    void read() {
        if (!nesting_.isOpen() && takeTerminalText())
            return;
        while (!text_.empty() && (takeGap() || takeComment() || takeBracket() || takeText() || takeWord())) {
        }
        // ['80', '77', '6'] is a list of numbers, but {'8', '0'} one of characters.
        if (quotedNumbers_ && !quotedOthers_ && rules_.notation != Notation::Text) {
            line_.values.resize(first_);
            line_.values.insert(line_.values.end(), listed_.begin(), listed_.end());
            line_.hasText = false;
        }
    }

private:
    bool hasValues() const { return line_.values.size() > first_; }

    /// "[80][77]", "[80] [77]" or "[80]w$".
    bool takeTerminalText() {
        std::string_view rest = text_;
        if (!takeBracketedByte(rest) || startsWithOneOf(rest, ",;"))
            return false;
        if (rest.empty()) { // Alone, [11] could be a list of one number as well.
            if (!text_.starts_with('[') || !line_.source.label.empty())
                return false;
            line_.values.push_back({Value::Kind::InCell, 0, takeFirst(text_, 4).substr(1, 2)});
            return true;
        }
        const std::string_view inSameBrackets = text_.substr(0, 1);
        const bool spaced = rest.starts_with(' ');
        if (std::string_view next = trimmed(rest); spaced && !takeBracketedByte(next))
            return false;
        while (!text_.empty()) {
            if (const auto byte = text_.starts_with(inSameBrackets) ? takeBracketedByte(text_) : std::nullopt)
                line_.values.push_back(*byte);
            else if (spaced ? takeBlanks(text_).empty()
                            : !isPrintable(static_cast<std::uint8_t>(text_.front())))
                break;
            else if (!spaced)
                line_.values.push_back(byteValue(takeFirst(text_, 1).front()));
        }
        line_.certainty = Certainty::Sure;
        return true;
    }

    bool takeGap() {
        if (nesting_.inComment)
            return false;
        if (!takeBlanks(text_).empty())
            return true;
        // Between two bytes a semicolon separates; anywhere else it starts a comment.
        std::string_view next = trimmed(text_.substr(1));
        const bool separates = text_.starts_with(';') && text_.data() == endOfNumber_ &&
                               rules_.numerals != Value::Kind::InArray &&
                               looksLikeByte(takeWhile(next, isAlphanumeric));
        if (!separates && !text_.starts_with(','))
            return false;
        text_.remove_prefix(1);
        lastNumber_ = {};
        return true;
    }

    bool takeComment() {
        if (nesting_.inComment || take(text_, "/*")) {
            takeFirst(text_, text_.find("*/"));
            nesting_.inComment = !take(text_, "*/");
            return true;
        }
        if (!(hasValues() || nesting_.depth > 0 || closed_) ||
            !(text_.starts_with("//") || startsWithOneOf(text_, "#;")))
            return false;
        text_.remove_prefix(text_.size());
        return true;
    }

    bool takeBracket() {
        if (takeEcho("(", ")"))
            return true;
        // A bracket behind bare numbers holds something else, such as their count.
        if (!lastNumber_.empty() && nesting_.depth == 0 && startsWithOneOf(text_, "[(<"))
            return false;
        if (takeAny(text_, {"[", "{", "<<"})) {
            ++nesting_.depth;
            line_.certainty = Certainty::Sure;
        } else if (takeAny(text_, {"]", "}", ">>"})) {
            nesting_.depth = std::max(0, nesting_.depth - 1);
            closed_ = true;
            lastNumber_ = {};
        } else if (takeOneOf(text_, "(<")) {
            inCall_ = true;
        } else if (takeOneOf(text_, ")>")) {
            lastNumber_ = {};
        } else {
            return false;
        }
        return true;
    }

    /// Debuggers and sniffers repeat a number as its character: 119 'w' or 0x77 (w).
    bool takeEcho(std::string_view opener, std::string_view closer) {
        std::string_view rest = text_;
        if (lastNumber_.empty() || !take(rest, opener))
            return false;
        const std::string_view inside = takeFirst(rest, rest.substr(0, 8).find(closer, 1));
        std::vector<Value> echo;
        if (inside == "\\")
            echo.push_back(byteValue('\\'));
        else if (!appendEscaped(inside, echo) || echo.size() != 1)
            return false;
        const Value& last = line_.values.back();
        const bool same = last.kind == Value::Kind::Byte
                              ? last.byte == echo[0].byte
                              : parseInteger(last.digits, 16) == echo[0].byte ||
                                    parseInteger(last.digits) == echo[0].byte ||
                                    last.digits == std::to_string(echo[0].byte - 0x100);
        if (!same || !take(rest, closer))
            return false;
        line_.values.back() = echo[0];
        lastNumber_ = {};
        text_ = rest;
        return true;
    }

    bool takeText() {
        if (takeEcho("'", "'"))
            return true;
        std::string_view rest = text_;
        if (rest.starts_with('\\')) {
            const std::string_view word = takeWhile(rest, [](char c) { return !isBlank(c) && c != ','; });
            const bool isPath = !hasHexEscape(word) &&
                                word.size() > 2 * static_cast<std::size_t>(std::ranges::count(word, '\\')) &&
                                isLetter(word[1]);
            if (isPath || !appendText(word, true))
                return false;
            text_ = rest;
            return true;
        }
        const bool isBytes = takeOneOf(rest, "bB");
        const std::optional<std::string_view> inside = takeString(rest);
        if (!inside || rest.starts_with(':')) // A key of some object.
            return false;
        std::string_view argument = rest;
        takeWhile(argument, [](char c) { return isBlank(c) || c == ','; });
        const bool saysHex = takeAny(argument, {"'hex'", "\"hex\""});
        const bool isHex =
            saysHex || rules_.quotesHoldHex || (rules_.notation == Notation::Hex && readsAsHex(*inside));
        if (!(isHex ? appendHexText(*inside) : appendText(*inside, isBytes)))
            return false;
        text_ = saysHex ? argument : rest;
        return true;
    }

    bool appendHexText(std::string_view text) {
        Nesting own;
        const std::size_t before = line_.values.size();
        if (text.find_first_of("'\"") ==
            std::string_view::npos) // One level is enough, and bounds the recursion.
            takeValues(text, {.notation = rules_.notation}, own, line_);
        if (!text.empty())
            line_.values.resize(before);
        return text.empty();
    }

    bool appendText(std::string_view text, bool isBytes) {
        const std::size_t before = line_.values.size();
        if (!appendEscaped(text, line_.values)) {
            line_.values.resize(before);
            return false;
        }
        line_.hasText = true;
        lastNumber_ = {};
        if (isBytes || contains(text, "\\"))
            line_.certainty = Certainty::Sure;
        if (readsAsHex(text) && rules_.notation != Notation::Text)
            line_.problem = quote(text) + " could be hex or text; add --as hex or --as text";
        noteListed(text);
        return true;
    }

    void noteListed(std::string_view text) {
        const auto marked =
            text.size() > 2 && text.starts_with("0x") ? markedValue(text, true) : std::nullopt;
        const bool numeral = text.size() <= 3 && consistsOf(text, text.size() == 3 ? isDigit : isHexDigit);
        if (nesting_.depth == 0 || !(marked || numeral))
            quotedOthers_ = true;
        else
            listed_.push_back(marked.value_or(Value{Value::Kind::InCell, 0, text}));
        quotedNumbers_ = quotedNumbers_ || text.size() > 1;
    }

    bool takeWord() {
        std::string_view rest = text_;
        if (std::string_view time = text_; hasValues() && rest.size() > 2 && rest[2] == ':' &&
                                           text_.data() != endOfNumber_ && takeStamp(time))
            return false;
        const bool negative = take(rest, "-");
        takeOneOf(rest, "$%");
        takeWhile(rest, [](char c) { return isAlphanumeric(c) || c == '_'; });
        std::string_view word = text_.substr(0, text_.size() - rest.size());
        if (isOneOf(word,
                    {"byte", "bytes", "bytearray", "Buffer", "char", "unsigned", "uint8_t", "uint8", "u8"}) ||
            (word == "dtype" && take(rest, "="))) {
            text_ = rest;
            return true;
        }
        const bool inArray = nesting_.depth > 0 || rules_.numerals == Value::Kind::InArray;
        if (inArray && (word.ends_with('u') || word.ends_with('U')))
            word.remove_suffix(1);
        std::optional<Value> value = negative ? std::nullopt : markedValue(word, inArray);
        if (!value && (negative ? consistsOf(word.substr(1), isDigit) : consistsOf(word, isHexDigit)))
            value = Value{kindOfNumerals(rest), 0, word};
        takeJoint(word, rest);
        if (!value || startsWithOneOf(rest, ":=.-"))
            return false;
        line_.values.push_back(*value);
        quotedOthers_ = true;
        lastNumber_ = word;
        text_ = rest;
        endOfNumber_ = rest.data();
        return true;
    }

    Value::Kind kindOfNumerals(std::string_view rest) const {
        if (nesting_.depth > 0)
            return Value::Kind::InArray;
        const bool argument = inCall_ && (hasCommas_ || (!hasValues() && rest.starts_with(')')));
        return argument && rules_.numerals == Value::Kind::Bare ? Value::Kind::InCell : rules_.numerals;
    }

    /// 80:77:24, 8077:245D, or 80-77-24 as .NET prints bytes.
    static void takeJoint(std::string_view word, std::string_view& rest) {
        if (!startsWithOneOf(rest, ":-"))
            return;
        std::string_view after = rest.substr(1);
        const std::string_view next = takeWhile(after, isAlphanumeric);
        const bool bytes = word.size() <= 2 && next.size() <= 2;
        if (consistsOf(next, isHexDigit) && (bytes || (rest.front() == ':' && next.size() == word.size())))
            rest.remove_prefix(1);
    }

    std::string_view& text_;
    const ValueRules& rules_;
    Nesting& nesting_;
    LogLine& line_;
    std::size_t first_;
    bool hasCommas_;
    bool inCall_ = false;
    bool closed_ = false;
    std::string_view lastNumber_; // While only blanks have come since.
    const char* endOfNumber_ = nullptr;
    std::vector<Value> listed_; // The quoted items of a list, read as numbers.
    bool quotedNumbers_ = false;
    bool quotedOthers_ = false;
};

std::optional<std::int64_t> takeEscape(std::string_view& text) {
    constexpr std::string_view letters = "abefnrtv\\\"'?/";
    constexpr std::string_view meanings = "\a\b\x1B\f\n\r\t\v\\\"'?/";
    if (startsWithOneOf(text, letters))
        return meanings[letters.find(takeFirst(text, 1).front())];
    const auto takeNumber = [&](std::size_t mostDigits, int base) {
        std::string_view digits = text.substr(0, mostDigits);
        const auto isOfBase = [&](char c) { return base == 16 ? isHexDigit(c) : c >= '0' && c <= '7'; };
        return parseInteger(takeFirst(text, takeWhile(digits, isOfBase).size()), base);
    };
    if (takeOneOf(text, "xX"))
        return takeNumber(2, 16);
    return take(text, "u") ? takeNumber(4, 16) : takeNumber(3, 8);
}

} // namespace

void takeValues(std::string_view& text, const ValueRules& rules, Nesting& nesting, LogLine& line) {
    ValueReader(text, rules, nesting, line).read();
}

bool appendEscaped(std::string_view text, std::vector<Value>& values) {
    while (!text.empty()) {
        const bool escaped = take(text, "\\");
        const auto byte = escaped ? takeEscape(text) : static_cast<std::uint8_t>(takeFirst(text, 1).front());
        if (!byte || *byte > (escaped ? 0xFF : 0x7F))
            return false;
        values.push_back(byteValue(*byte));
    }
    return true;
}

std::optional<std::string_view> takeString(std::string_view& text) {
    if (!startsWithOneOf(text, "\"'\xE2")) // E2 begins each of the curly ones.
        return std::nullopt;
    try {
        const std::optional<Token> token = takeQuoted(text);
        return token ? std::optional(token->source) : std::nullopt;
    } catch (const InputError&) {
        return std::nullopt; // An apostrophe in a remark.
    }
}

bool hasHexEscape(std::string_view text) {
    const std::size_t at = text.find("\\x");
    return at != std::string_view::npos && isHexPair(text.substr(at + 2, 2));
}

bool isSignExtended(std::string_view digits) {
    return digits.size() == 8 && sameWord(digits.substr(0, 6), "ffffff") && digits[6] > '7';
}

bool looksLikeByte(std::string_view word) {
    if (word.size() <= 2)
        return consistsOf(word, isHexDigit) && (word.size() == 2 || isDigit(word[0]));
    const auto decimal = word.size() == 3 ? parseInteger(word) : std::nullopt;
    const auto marked = markedValue(word, false);
    return (decimal && *decimal <= 0xFF) ||
           (marked && marked->kind == Value::Kind::Byte && !consistsOf(word, isLetter));
}

int longestRunOfBytes(std::string_view text) {
    int longest = 0;
    int run = 0;
    while (!text.empty()) {
        const std::string_view word = takeWhile(text, [](char c) {
            return !isBlank(c) && !contains(",;[](){}<>'\"", {&c, 1});
        });
        if (word.empty()) {
            text.remove_prefix(1);
            continue;
        }
        run = looksLikeByte(word) ? run + 1 : 0;
        longest = std::max(longest, run);
    }
    return longest;
}

std::string whyNoValue(std::string_view rest, bool inArray) {
    if (std::string_view text = rest;
        takeAny(text, {"...", "…"}) || contains(rest, "more byte") || contains(rest, "more item"))
        return "the program that wrote this has cut the bytes short; let it print all of them";
    std::string_view text = rest;
    takeOneOf(text, "bB");
    if (startsWithOneOf(text, "\"'\\\xE2")) {
        const std::optional<std::string_view> inside = takeString(text);
        if (inside && text.starts_with(':'))
            return quote(*inside) +
                   " is a key, not bytes; keep only the bytes, or write each object on one line";
        if (!inside && startsWithOneOf(text, "\"'"))
            return "the closing quote is missing after " + quote(text.substr(1));
        return quote(inside.value_or(text)) +
               R"( has an unknown escape or a character beyond ASCII; write that byte as \xNN)";
    }
    const std::string word = quote(takeWhile(rest, [](char c) { return !isBlank(c) && c != ','; }));
    if (inArray)
        return word + " is not a byte; in an array or a .db line write 0x2E, $2E, 0b00101110, a decimal "
                      "number up to 255 "
                      "or a character in quotes";
    return word +
           " is not hex: each byte takes two digits from 0 to F. Put # before a remark; use --as text if the "
           "lines are the text that was sent, and --binary for a file of raw bytes";
}

} // namespace serialglow::capture
