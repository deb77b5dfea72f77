#include "core/capture/text_log_reader.h"

#include "core/base/scanning.h"
#include "core/capture/byte_notation.h"
#include "core/capture/listing_row.h"
#include "core/capture/offset_field.h"
#include "core/capture/remarks.h"

namespace serialglow::capture {
namespace {

using Kind = LogLine::Kind;

constexpr int mostHeadFields = 40;
constexpr std::size_t longestHead = 400;

/// The commonest line of all, read without the search for anything else: "80 77 24".
bool readPairs(std::string_view text, LogLine& line) {
    if (text.size() % 3 != 2 ||
        (line.offsetField && line.offsetField->hasColon)) // That of xxd may end in its text.
        return false;
    for (std::size_t at = 0; at < text.size(); at += 3) {
        if (!isHexDigit(text[at]) || !isHexDigit(text[at + 1]) ||
            (at + 2 < text.size() && text[at + 2] != ' ')) {
            line.values.clear();
            return false;
        }
        line.values.push_back({Value::Kind::Bare, 0, text.substr(at, 2)});
    }
    return true;
}

std::string_view afterTimestamp(std::string_view text, const LogDialect& dialect) {
    LogLine scratch;
    LineHead head(scratch, dialect);
    for (takeBlanks(text); head.takeStructure(text);)
        takeBlanks(text);
    return text;
}

} // namespace

void TextLogReader::read(LogLine& line) {
    classify(line);
    if (!line.hasTextColumn && !linesAreText_ && std::ranges::any_of(line.text, isControl)) {
        line.kind = Kind::Remark;
        line.source = {};
        line.problem =
            "the line has a control character, which no log has; use --binary for a file of raw bytes";
    }
    if (repeatsLastReply(line))
        line = {.number = line.number, .text = line.text, .kind = Kind::Remark};
    link(line);
}

/// A protocol library may log again what it has just received, as in "Processing: 0x52 0x3e".
bool TextLogReader::repeatsLastReply(const LogLine& line) const {
    constexpr std::size_t longestReply = 1024; // The search takes the product of the two lengths.
    const auto isSame = [](const Value& a, const Value& b) {
        return a.byte == b.byte && a.digits == b.digits;
    };
    return line.kind == Kind::Values && !line.continues && !line.source.side && !line.source.label.empty() &&
           valuesSide_ == Side::Rx && values_.size() <= longestReply && !line.values.empty() &&
           containsSequence(values_, line.values, isSame);
}

void TextLogReader::finish() const {
    if (nesting_.isOpen())
        throw InputError(nesting_.inComment ? "a /* comment is never closed"
                                            : "the array is cut off: its closing bracket is missing");
}

void TextLogReader::classify(LogLine& line) {
    if (linesAreText_) {
        readAsText(line);
        return;
    }
    const std::string_view text = trimmed(line.text);
    line.continues = true;
    if ((!nesting_.isOpen() && readCharacterRow(line)) || text.empty() || readSourceCode(text, line) ||
        readListingOddity(text, line))
        return;
    readHeadAndValues(text, line);
    line.mayBeRuler = !(line.offsetField && line.offsetField->looksLikeOffset) && hasRuler(text);
    if (line.mayBeRuler && line.kind != Kind::Values)
        line.problem.clear();
}

void TextLogReader::readAsText(LogLine& line) {
    std::string_view text = line.text;
    if (std::string_view rest = text; takeOneOf(rest, "[(") || startsWithA(rest, isDigit)) {
        const bool framed = rest.size() < text.size();
        takeBlanks(rest);
        if (const auto timestamp = takeTimestamp(rest);
            timestamp && (!framed || takeOneOf(rest, "])")) && takeAny(rest, {" -> ", " ", "\t"})) {
            line.timestamp = timestamp;
            text = rest;
        }
    }
    line.source.side = sideNamedBy(takeSideLabel(text));
    while (!text.empty()) {
        std::string_view rest = text;
        const std::optional<Value> shown = takeShownByte(rest);
        const bool standsIn = shown && !isPrintable(shown->byte);
        line.values.push_back(standsIn ? *shown : byteValue(text.front()));
        text = standsIn ? rest : text.substr(1);
    }
    line.kind = line.values.empty() ? Kind::Nothing : Kind::Values;
    line.hasText = true;
}

bool TextLogReader::readSourceCode(std::string_view text, LogLine& line) {
    ValueRules rules{.notation = notation_};
    if (!nesting_.isOpen() && !text.starts_with("/*")) {
        if (text.starts_with("//") || startsWithOneOf(text, "#;")) {
            line.kind = Kind::Comment;
            return true;
        }
        std::string_view label = text;
        if (!takeWhile(label, [](char c) { return isAlphanumeric(c) || c == '_'; }).empty() &&
            take(label, ":"))
            text = trimmed(label);
        if (!take(text, "."))
            return false;
        const std::string_view directive = takeWhile(text, isLetter);
        if (isOneOf(directive, {"org", "cseg", "eseg", "include"}))
            return true;
        if (!isOneOf(directive, {"db", "byte"}))
            return false;
        rules.radix = Value::Kind::InArray;
    }
    const bool inArray = nesting_.depth > 0 || rules.radix == Value::Kind::InArray;
    takeValues(text, rules, nesting_, line);
    if (!text.empty() && !nesting_.isOpen() && line.values.empty() &&
        !inArray) { // Something follows a comment.
        readHeadAndValues(text, line);
        return true;
    }
    if (!text.empty() && (nesting_.depth > 0 || !LineHead(line, dialect_).takeTail(text)))
        line.problem = whyNoValue(text, inArray);
    line.certainty = Certainty::Sure;
    line.kind = line.values.empty() && line.problem.empty() ? Kind::Nothing : Kind::Values;
    return true;
}

bool TextLogReader::readListingOddity(std::string_view text, LogLine& line) const {
    if (text == "*" && !values_.empty()) {
        line.kind = Kind::Repeat;
    } else if (offsetField_ && offsetField_->looksLikeOffset &&
               text.size() >= std::max<std::size_t>(4, offsetField_->digits.size()) &&
               text.size() <= offsetField_->digits.size() + 1 && consistsOf(text, isHexDigit)) {
        line.kind = Kind::EndOffset;
        line.offsetField = OffsetField{text, true, true};
    } else if (text.starts_with(':') && text.size() > 10 && consistsOf(text.substr(1), isHexDigit)) {
        line.kind = Kind::Remark;
        line.problem = "this is a program in Intel HEX, not a capture; run it with --firmware";
    } else { // A rule or a border.
        return consistsOf(text, [](char c) { return contains("-=+*_~|. \t", {&c, 1}); });
    }
    return true;
}

bool TextLogReader::readCharacterRow(LogLine& line) const {
    constexpr std::size_t shortestOffset = 6;
    std::string_view columns = line.text;
    const std::string_view offset = takeWhile(columns, isHexDigit);
    if (offset.empty() && offsetField_)
        takeFirst(columns, consistsOf(columns.substr(0, offsetField_->digits.size()), isBlank)
                               ? offsetField_->digits.size()
                               : 0);
    else if (!offset.empty() && offset.size() < shortestOffset)
        return false;
    // hexdump -c fills its last row with spaces. Real ones at a row's end are told by the next offset.
    const std::optional<Bytes> bytes = characterColumns(columns);
    if (!bytes)
        return false;
    const auto isSame = [](std::uint8_t byte, const Value& value) {
        return parseInteger(value.digits, 16) == byte;
    };
    if (offset.empty() && std::ranges::equal(*bytes, values_, isSame)) // od -tx1 -c gives each row twice.
        return true;
    const auto isNoNumber = [](char c) { return !isHexDigit(c) && c != ' '; };
    const bool hasLetters = std::ranges::any_of(columns, isNoNumber) || contains(trimmed(columns), "       ");
    const bool isOnlyIndented = offset.empty() && (bytes->size() < 3 || columns.starts_with("       "));
    if (!hadCharacters_ && (!hasLetters || isOnlyIndented))
        return false;
    if (!offset.empty())
        line.offsetField = OffsetField{offset, true, true};
    for (const std::uint8_t byte : *bytes)
        line.values.push_back({.byte = byte});
    line.kind = Kind::Values;
    line.hasText = line.hasCharacters = true;
    return true;
}

void TextLogReader::readHeadAndValues(std::string_view text, LogLine& line) {
    const std::string_view whole = text;
    LineHead head(line, dialect_);
    std::string_view stop; // Where the attempt that read the most has stopped.
    for (int field = 0; field < mostHeadFields && !text.empty() && whole.size() - text.size() < longestHead;
         ++field, takeBlanks(text)) {
        if (head.takeStructure(text))
            continue;
        std::string_view afterLead = text;
        const auto offsetField =
            head.allowsValues() && !(line.offsetField && line.offsetField->looksLikeOffset)
                ? takeOffsetField(afterLead, offsetField_)
                : std::nullopt;
        if (offsetField && (offsetField->setApart || !isGroupOfBytes(*offsetField))) {
            line.offsetField = offsetField;
            text = afterLead;
            continue;
        }
        if (head.allowsValues() && tryValues(text, head, line, stop)) {
            line.continues = head.isEmpty() && !line.source.side && !line.timestamp;
            if (head.hasOtherWords() && head.lastMark() != '=')
                line.passedOver = trimmed(whole.substr(0, whole.size() - text.size()));
            return;
        }
        if (line.offsetField && line.offsetField->looksLikeOffset && line.offsetField->setApart &&
            line.offsetField->digits.size() >= 4 && !stop.empty()) {
            line.kind = Kind::Values;
            line.problem = whyNoValue(stop, false);
            return;
        }
        line.offsetField.reset();
        if (!head.takeWord(text))
            break;
    }
    line.offsetField.reset();
    readWithoutValues(head, stop, line);
}

bool TextLogReader::isGroupOfBytes(const OffsetField& offsetField) const {
    const bool likeTheLast =
        !offsetField_ && !values_.empty() && values_.front().digits.size() == offsetField.digits.size();
    const bool wholeBytes = offsetField.digits.size() % 2 == 0;
    return likeTheLast || notation_ == Notation::Binary || (notation_ == Notation::Hex && wholeBytes);
}

bool TextLogReader::tryValues(std::string_view text, const LineHead& head, LogLine& line,
                              std::string_view& stop) {
    const std::string_view start = text;
    line.certainty = Certainty::Doubtful;
    if (!readPairs(text, line) && !readRowWithText(text, line)) {
        Nesting nesting;
        const bool saysHex = line.source.label.ends_with("hex") || line.source.label.ends_with("Hex") ||
                             line.source.label.ends_with("hexlify");
        takeValues(text, {.notation = notation_, .quotesHoldHex = saysHex}, nesting, line);
        const bool anything = !line.values.empty() || line.hasText || (text.empty() && nesting.isOpen());
        LogLine tail;
        if (!anything || (!text.empty() && (nesting.depth > 0 || !LineHead(tail, dialect_).takeTail(text)))) {
            if ((!line.values.empty() || startsWithOneOf(start, "\"'\\[{")) && stop.empty())
                stop = text;
            line.values.clear();
            line.problem.clear();
            line.hasText = false;
            line.quotedPairs = 0;
            return false;
        }
        LineHead(head).takeTail(text);
        nesting_ = nesting;
    }
    line.kind = Kind::Values;
    line.certainty = certaintyOf(line, head);
    line.inOdColumns = head.isEmpty() && !line.values.empty() && isInOdColumns(line);
    line.source.isVariable = head.lastMark() == '=';
    if (dialect_.listsBits && line.values.size() == 1 && isOneOf(line.values[0].digits, {"0", "1"})) {
        line.kind = Kind::Remark;
        line.values.clear();
    }
    return true;
}

void TextLogReader::readWithoutValues(const LineHead& head, std::string_view stop, LogLine& line) const {
    const std::string_view text = trimmed(line.text);
    line.continues = false;
    line.kind = !head.hasOtherWords() || text.ends_with(':') || text.ends_with('=') || line.count
                    ? Kind::Heading
                    : Kind::Remark;

    const std::string_view last = trimmed(text.substr(std::min(text.rfind(':'), text.size() - 1) + 1));
    if (isOneOf(last, {"parity error", "frame error", "framing error"}) &&
        contains(upperCase(text), "UART")) {
        line.kind = Kind::ErrorNote;
        line.error = errorNamedIn(last);
        return;
    }

    const std::string_view body = afterTimestamp(text, dialect_);
    if (const auto broken = findBrokenValues(text, body, stop))
        line.problem = whyNoValue(*broken, stop.data() != nullptr && startsWithOneOf(body, "[{"));
    else if (awaitsCountedBytes_ && text == body)
        line.problem = "the bytes that the line before announces are shown as text, which does not keep them "
                       "all; log them as hex";
    else if (const auto sent = findTextOfSide(body))
        line.problem = whyNoValue(*sent, false);
    if (!line.problem.empty())
        line.kind = Kind::Remark;
}

void TextLogReader::link(LogLine& line) {
    if (line.kind == Kind::Nothing || line.kind == Kind::Comment)
        return;
    if (line.continues) {
        line.source = source_;
        line.timestamp = timestamp_;
        if (dialect_.indentMarksRx && line.offsetField)
            line.source.side = line.text.starts_with(' ') ? Side::Rx : Side::Tx;
        if (dialect_.anglesMarkRx && startsWithOneOf(line.text, "[<"))
            line.source.side = line.text.starts_with('<') ? Side::Rx : Side::Tx;
    } else {
        // A title's words and date say nothing of the lines below it.
        const bool announces = line.kind != Kind::Remark || line.source.side || !line.source.channel.empty();
        source_ = announces ? line.source : Source{};
        timestamp_ = announces ? line.timestamp : std::nullopt;
        if (line.kind != Kind::Values || line.certainty != Certainty::Sure) {
            source_.label.clear();
            source_.isVariable = false;
        }
    }
    awaitsCountedBytes_ =
        line.kind == Kind::Heading && line.count && line.source.side && !line.text.ends_with("bytes");
    if (line.kind == Kind::Values) {
        offsetField_ = line.offsetField;
        values_ = line.values;
        valuesSide_ = line.source.side;
        hadCharacters_ = line.hasCharacters;
    }
}

} // namespace serialglow::capture
