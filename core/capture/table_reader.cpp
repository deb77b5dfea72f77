#include "core/capture/table_reader.h"

#include "core/base/scanning.h"
#include "core/capture/byte_notation.h"
#include "core/capture/line_head.h"
#include "core/capture/values.h"

namespace serialglow::capture {
namespace {

constexpr std::size_t mostColumns = 64;
constexpr std::string_view separators = "\t;,";

/// A value of JSON that is no string: up to the comma or brace that ends it.
std::string_view takeBareValue(std::string_view& text) {
    int depth = 0;
    return trimmed(takeWhile(text, [&](char c) {
        depth += c == '[' || c == '{' ? 1 : 0;
        depth -= c == ']' || c == '}' ? 1 : 0;
        return depth > 0 || (depth == 0 && c != ',');
    }));
}

/// One character, as an analyser shows it in its ASCII mode.
std::optional<std::uint8_t> characterIn(std::string_view cell) {
    if (cell == "COMMA")
        return ',';
    if (cell == "' '")
        return ' ';
    if (cell.size() == 1 && isPrintable(static_cast<std::uint8_t>(cell[0])) && !isHexDigit(cell[0]))
        return cell[0];
    if (cell == "\"\"")
        return '"';
    if (cell.size() > 2 && cell.size() <= 5 && cell.front() == '\'' && cell.back() == '\'') {
        if (const auto code = parseInteger(cell.substr(1, cell.size() - 2)); code && *code <= 0xFF)
            return static_cast<std::uint8_t>(*code);
    }
    std::vector<Value> escaped;
    if (cell.starts_with('\\') && appendEscaped(cell, escaped) && escaped.size() == 1)
        return escaped[0].byte;
    return std::nullopt;
}

/// The number in "w (0x77)" or "0b 0111 0111".
std::optional<std::int64_t> spelledByteIn(std::string_view cell) {
    constexpr std::size_t hexInBrackets = 6;
    if (cell.size() > hexInBrackets && cell.back() == ')' &&
        cell.substr(cell.size() - hexInBrackets).starts_with("(0x"))
        return parseInteger(cell.substr(cell.size() - 3, 2), 16);
    if (!take(cell, "0b ") || cell.size() > 12)
        return std::nullopt;
    const auto value = parseInteger(joined(splitAt(cell, " "), ""), 2);
    return value && *value <= 0xFF ? value : std::nullopt;
}

} // namespace

TableReader::TableReader(const std::vector<Cell>& names, char separator, std::optional<Notation> notation)
    : separator_(separator), notation_(notation) {
    for (const Cell& name : names)
        columns_.push_back(columnNamed(name.text));
    // Keep the preferred column of bytes for each side, and the first column of times.
    for (Column& column : columns_) {
        const auto beats = [&](const Column& other) {
            return other.role == column.role && other.side == column.side &&
                   (other.preference > column.preference ||
                    (other.preference == column.preference && &other < &column));
        };
        if ((column.role == Role::Data || column.role == Role::Time) && std::ranges::any_of(columns_, beats))
            column.role = Role::Index;
    }
}

TableReader::Column TableReader::columnNamed(std::string_view name) {
    constexpr std::size_t longestName = 5;
    const Words words = wordsOf(name);
    const auto says = [&](std::initializer_list<std::string_view> wanted) {
        return std::ranges::any_of(words, [&](std::string_view word) { return isOneOf(word, wanted); });
    };
    if (words.size() > longestName)
        return {};
    if (says({"duration", "delta", "end", "bit", "bits"}) || name == "#" ||
        says({"id", "index", "no", "nr", "packet", "seq"}))
        return {Role::Index};
    if (says({"time", "timestamp", "ts", "t", "seconds", "millis", "start", "datetime"}) ||
        (words.size() == 1 && timeUnitOf(words[0]))) {
        const auto unit = std::ranges::find_if(words, [](auto word) { return timeUnitOf(word).has_value(); });
        return {.role = Role::Time,
                .unit =
                    contains(name, "µs") ? 1us : (unit == words.end() ? std::nullopt : timeUnitOf(*unit))};
    }
    if (says({"error", "errors", "err"}))
        return {says({"parity"}) ? Role::Parity : (says({"framing", "frame"}) ? Role::Framing : Role::Error)};
    if (says({"length", "len", "size", "count"}))
        return {Role::Count};
    if (says({"direction", "dir", "side", "type", "op", "event", "status", "parity", "flags"}))
        return {Role::Side};
    if (says({"name", "channel", "port", "source", "analyzer", "analyser"}))
        return {Role::Channel};
    if (says({"msg", "message"}))
        return {Role::Message};

    Column column{Role::Data};
    if (says({"tx", "txd"}) != says({"rx", "rxd"}))
        column.side = says({"tx", "txd"}) ? Side::Tx : Side::Rx;
    column.holdsText = says({"ascii", "char", "character", "text"});
    if (says({"hex"}))
        column.radix = Value::Kind::Hex;
    else if (says({"dec", "decimal"}))
        column.radix = Value::Kind::InArray;
    if (column.radix != Value::Kind::InCell)
        column.preference = column.radix == Value::Kind::Hex ? 5 : 4;
    else if (says({"data", "payload", "value", "result"}))
        column.preference = 3;
    else if (says({"byte", "bytes", "uart", "frame"}) || column.side)
        column.preference = 2;
    else if (column.holdsText)
        column.preference = 1;
    return column.preference > 0 ? column : Column{};
}

std::vector<TableReader::Cell> TableReader::split(std::string_view text, char separator) {
    std::vector<Cell> cells;
    do {
        takeWhile(text, [](char c) { return c == ' '; });
        // Within quotes a quote is doubled. One that is never closed is only a character.
        std::size_t end = text.starts_with('"') ? text.find('"', 1) : std::string_view::npos;
        while (end != std::string_view::npos && text.substr(end + 1).starts_with('"'))
            end = text.find('"', end + 2);
        const bool quoted = end != std::string_view::npos;
        const std::string_view inside =
            quoted ? takeFirst(text, end + 1).substr(1, end - 1) : std::string_view();
        const std::string_view plain = trimmed(takeFirst(text, text.find(separator)));
        cells.push_back({quoted ? inside : plain, quoted});
    } while (cells.size() <= mostColumns && take(text, {&separator, 1}));
    return cells;
}

bool TableReader::has(Role role) const {
    return std::ranges::find(columns_, role, &Column::role) != columns_.end();
}

std::optional<TableReader> TableReader::fromHeader(std::string_view text, std::optional<Notation> notation) {
    for (const char separator : separators) {
        const std::vector<Cell> names = split(text, separator);
        if (names.size() < 2 || names.size() > mostColumns)
            continue;
        TableReader table(names, separator, notation);
        table.header_ = text;
        const auto count = [&](Role role) { return std::ranges::count(table.columns_, role, &Column::role); };
        if (!table.has(Role::Data) && count(Role::Message) == 1)
            std::ranges::find(table.columns_, Role::Message, &Column::role)->role = Role::Data;
        const auto known = std::ssize(names) - count(Role::None);
        if (table.has(Role::Data) ? known >= 2
                                  : table.columns_.front().role == Role::Time && count(Role::Channel) > 0)
            return table;
    }
    return std::nullopt;
}

bool TableReader::readRow(const LogLine& line, const LineSink& sink) const {
    if (line.text == header_)
        return true;
    std::vector<Cell> cells = split(line.text, separator_);
    if (cells.size() < 2 || (line.text.starts_with('#') && cells.size() != columns_.size()))
        return false;
    LogLine row = line;
    if (cells.size() > columns_.size() && columns_.back().role == Role::Data &&
        !cells[columns_.size() - 1].quoted) {
        const char* start = cells[columns_.size() - 1].text.data(); // The bytes have separators of their own.
        cells[columns_.size() - 1].text = trimmed({start, line.text.data() + line.text.size()});
    } else if (cells.size() > columns_.size() && !cells.back().text.empty()) {
        row.problem = "the row has more cells than the header has names";
    }
    if (!has(Role::Data))
        row.problem = "this table has levels, not bytes; export the results of the serial analyser instead";
    cells.resize(columns_.size());
    readCells(cells, row, sink);
    return true;
}

bool TableReader::spreadsOverColumns(const LogLine& line, std::string_view header) {
    const auto holdsByte = [](const Cell& cell) {
        return longestRunOfBytes(cell.text) > 0 && wordsOf(cell.text).size() == 1;
    };
    return !header.empty() && line.values.size() > 1 && std::ranges::any_of(separators, [&](char separator) {
        if (!contains(header, {&separator, 1}))
            return false;
        const std::vector<Cell> cells = split(line.text, separator);
        return cells.size() == split(header, separator).size() && std::ranges::count_if(cells, holdsByte) > 1;
    });
}

bool TableReader::readObjects(const LogLine& line, std::optional<Notation> notation, const LineSink& sink,
                              const LineSink& readMessage) {
    const auto isGap = [](char c) { return isBlank(c) || c == ','; };
    std::string_view text = trimmed(line.text);
    take(text, "[");
    std::vector<std::pair<std::vector<Cell>, std::vector<Cell>>> objects;
    for (; take(text, "{"); takeWhile(text, isGap)) {
        auto& [names, cells] = objects.emplace_back();
        for (takeWhile(text, isGap); !take(text, "}"); takeWhile(text, isGap)) {
            const auto name = takeString(text);
            if (!name || !take(text, ":") || names.size() == mostColumns)
                return false;
            takeBlanks(text);
            const auto quoted = takeString(text);
            names.push_back({*name});
            cells.push_back({quoted ? *quoted : takeBareValue(text), quoted.has_value()});
        }
    }
    take(text, "]");
    if (objects.empty() || objects.front().first.empty() || !text.empty())
        return false;
    for (const auto& [names, cells] : objects) {
        const TableReader table(names, ',', notation);
        const auto message = std::ranges::find(table.columns_, Role::Message, &Column::role);
        const bool onlyMessage = !table.has(Role::Data) && message != table.columns_.end();
        table.readCells(
            cells, line, !onlyMessage ? sink : [&, &all = cells](LogLine inner) {
                inner.text = all[static_cast<std::size_t>(message - table.columns_.begin())].text;
                readMessage(inner);
            });
    }
    return true;
}

void TableReader::readCells(const std::vector<Cell>& cells, LogLine line, const LineSink& sink) const {
    for (std::size_t i = 0; i < columns_.size(); ++i)
        readNote(columns_[i], cells[i].text, line);
    bool any = false;
    for (std::size_t i = 0; i < columns_.size(); ++i) {
        if (columns_[i].role != Role::Data || cells[i].text.empty())
            continue;
        LogLine row = line;
        readData(columns_[i], cells[i], row);
        sink(row);
        any = true;
    }
    if (any)
        return;
    if (line.error != LineError::None)
        line.values.emplace_back();
    line.kind = line.values.empty() ? LogLine::Kind::Remark : LogLine::Kind::Values;
    sink(line);
}

void TableReader::readNote(const Column& column, std::string_view text, LogLine& line) {
    const bool isSet = !isOneOf(text, {"", "0", "false", "no", "n", "ok", "none", "null", "-", "no error"});
    if (column.role == Role::Time) {
        std::string_view rest = text;
        line.timestamp = column.unit ? takeElapsed(rest, *column.unit) : std::nullopt;
        if (!line.timestamp || !rest.empty())
            line.timestamp = takeTimestamp(rest = text);
        if (!line.timestamp && text.find_first_of(".,") != std::string_view::npos)
            line.timestamp = takeElapsed(rest = text, 1s);
    } else if (column.role == Role::Count) {
        line.count = parseInteger(text);
    } else if (column.role == Role::Parity && isSet && line.error == LineError::None) {
        line.error = LineError::Parity;
    } else if ((column.role == Role::Framing || column.role == Role::Error) && isSet) {
        line.error = errorNamedIn(text) == LineError::Parity ? LineError::Parity : LineError::Framing;
    } else if (column.role == Role::Side || column.role == Role::Channel || column.role == Role::None) {
        std::optional<Side> side;
        for (const std::string_view word : wordsOf(text))
            side = side ? side : sideNamedBy(word);
        if (isOneOf(text, {">", "->", ">>", "<", "<-", "<<"}))
            side = contains(text, ">") ? Side::Tx : Side::Rx;
        if (side && column.role != Role::None && (column.role == Role::Side || !line.source.side))
            line.source.side = side;
        else if (column.role == Role::Channel)
            line.source.channel += text;
        if (contains(upperCase(text), "ERROR") && errorNamedIn(text) != LineError::None)
            line.error = errorNamedIn(text);
    }
}

void TableReader::readData(const Column& column, Cell cell, LogLine& line) const {
    line.kind = LogLine::Kind::Values;
    if (column.side)
        line.source.side = column.side;
    const auto character = characterIn(cell.text);
    if (const auto byte = character ? std::optional<std::int64_t>(*character) : spelledByteIn(cell.text)) {
        line.values.push_back({.byte = static_cast<std::uint8_t>(*byte)});
        line.hasText = line.hasCharacters = character.has_value();
        return;
    }
    const bool isText =
        notation_ == Notation::Text || column.holdsText || (cell.quoted && contains(cell.text, "\\"));
    if (isText && appendEscaped(cell.text, line.values)) {
        line.hasText = true;
        return;
    }
    line.values.clear();
    std::string_view rest = cell.text;
    Nesting nesting;
    const bool several = rest.size() > 3 && column.radix == Value::Kind::InCell;
    takeValues(rest, {several ? Value::Kind::Bare : column.radix, notation_}, nesting, line);
    line.certainty = Certainty::Sure;
    if (!rest.empty() || nesting.isOpen())
        line.problem = whyNoValue(rest.empty() ? cell.text : rest, false);
}

} // namespace serialglow::capture
