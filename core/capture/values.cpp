#include "core/capture/values.h"

#include "core/base/scanning.h"
#include "core/capture/byte_notation.h"

namespace serialglow::capture {
namespace {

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
        while (!text_.empty() &&
               (takeGap() || takeComment() || takeOtherBase() || takeBracket() || takeText() || takeWord())) {
        }
        // ['80', '77', '6'] is a list of numbers, but {'8', '0'} one of characters.
        if (quotedNumbers_ && !quotedOthers_ && rules_.notation != Notation::Text) {
            line_.values.resize(first_);
            line_.values.insert(line_.values.end(), listed_.begin(), listed_.end());
            line_.hasText = false;
            line_.quotedPairs = 0;
        }
    }

private:
    bool hasValues() const { return line_.values.size() > first_; }

    /// "[80][77]", "[80] [77]" or "[80]w$".
    bool takeTerminalText() {
        std::string_view rest = text_;
        if (!takeShownByte(rest) || startsWithOneOf(rest, ",;"))
            return false;
        if (rest.empty()) { // Alone, [11] could be a list of one number as well.
            if (!text_.starts_with('[') || !isHexPair(text_.substr(1, 2)) || !line_.source.label.empty())
                return false;
            line_.values.push_back({Value::Kind::InCell, 0, takeFirst(text_, 4).substr(1, 2)});
            return true;
        }
        const std::string_view inSameBrackets = text_.substr(0, 1);
        const bool spaced = rest.starts_with(' ');
        if (std::string_view next = trimmed(rest); spaced && !takeShownByte(next))
            return false;
        while (!text_.empty()) {
            if (const auto byte = text_.starts_with(inSameBrackets) ? takeShownByte(text_) : std::nullopt)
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
                               rules_.radix != Value::Kind::InArray &&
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
        // In Rust's type [u8; 8] a semicolon starts no comment.
        const bool mayStart = hasValues() || closed_ || (nesting_.depth > 0 && !text_.starts_with(';'));
        if (!mayStart || !(text_.starts_with("//") || startsWithOneOf(text_, "#;")))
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
        } else if (takeOneOf(text_, inCall_ ? ")>" : ")")) {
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
        return take(rest, closer) && mergeWithLast(echo[0].byte, rest);
    }

    /// Tables repeat a byte in another base: 0x77 119, 119 (0x77) or 77 01110111.
    bool takeOtherBase() {
        std::string_view rest = text_;
        if (lastNumber_.empty() || line_.values.size() != first_ + 1 || nesting_.depth > 0)
            return false;
        const bool framed = take(rest, "(");
        const std::string_view word = takeWhile(rest, isAlphanumeric);
        const bool lastIsMarked = line_.values.back().kind == Value::Kind::Byte;
        std::optional<std::int64_t> byte;
        if (word.size() == 8 && lastNumber_.size() < 8)
            byte = parseInteger(word, 2);
        else if (lastIsMarked)
            byte = parseInteger(word);
        else if (const auto marked = markedValue(word, true);
                 marked && parseInteger(lastNumber_) == marked->byte)
            byte = marked->byte;
        return byte && *byte <= 0xFF && (!framed || take(rest, ")")) &&
               mergeWithLast(static_cast<std::uint8_t>(*byte), rest);
    }

    /// If the last number can be read as `byte` it is that, and the reading goes on at `rest`.
    bool mergeWithLast(std::uint8_t byte, std::string_view rest) {
        Value& last = line_.values.back();
        const bool same = last.kind == Value::Kind::Byte
                              ? last.byte == byte
                              : parseInteger(last.digits, 16) == byte || parseInteger(last.digits) == byte ||
                                    last.digits == std::to_string(byte - 0x100);
        if (same) {
            last = byteValue(byte);
            text_ = rest;
        }
        return same;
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
        if (inCall_ && !hasValues() && takeAny(text_, {"'B', [", "'b', ["})) { // The type of a Python array.
            ++nesting_.depth;
            return true;
        }
        const bool isBytes = takeOneOf(rest, "bB");
        const std::optional<std::string_view> inside = takeString(rest);
        if (!inside || rest.starts_with(':')) // A key of some object.
            return false;
        std::string_view argument = rest;
        takeWhile(argument, [](char c) { return isBlank(c) || c == ','; });
        const bool saysHex = takeAny(argument, {"'hex'", "\"hex\""});
        const bool isHex = saysHex || rules_.quotesHoldHex ||
                           (rules_.notation == Notation::Hex && (readsAsHex(*inside) || isHexPair(*inside)));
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
        line_.quotedPairs =
            isHexPair(text) && (!line_.hasText || line_.quotedPairs > 0) ? line_.quotedPairs + 1 : 0;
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
                                           text_.data() != endOfNumber_ && takeTimestamp(time))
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
        const bool inArray = nesting_.depth > 0 || rules_.radix == Value::Kind::InArray;
        if (inArray && word.ends_with("u8"))
            word.remove_suffix(1);
        if (inArray && (word.ends_with('u') || word.ends_with('U')))
            word.remove_suffix(1);
        std::optional<Value> value = negative ? std::nullopt : markedValue(word, inArray);
        if (!value && (negative ? consistsOf(word.substr(1), isDigit) : consistsOf(word, isHexDigit)))
            value = Value{kindOfDigits(rest), 0, word};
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

    Value::Kind kindOfDigits(std::string_view rest) const {
        if (nesting_.depth > 0)
            return Value::Kind::InArray;
        const bool argument = inCall_ && (hasCommas_ || (!hasValues() && rest.starts_with(')')));
        return argument && rules_.radix == Value::Kind::Bare ? Value::Kind::InCell : rules_.radix;
    }

    /// 80:77:24, 8077:245D, or 80-77-24 as .NET prints bytes.
    static void takeJoint(std::string_view word, std::string_view& rest) {
        if (!startsWithOneOf(rest, ":-|"))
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

} // namespace

void takeValues(std::string_view& text, const ValueRules& rules, Nesting& nesting, LogLine& line) {
    ValueReader(text, rules, nesting, line).read();
}

} // namespace serialglow::capture
