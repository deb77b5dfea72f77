#pragma once

#include "core/capture/log_line.h"

namespace serialglow::capture {

/// Reads rows whose cells have names: CSV under a header, as logic analysers export it, and lines of JSON.
class TableReader {
public:
    /// Empty if the line is no table's header.
    static std::optional<TableReader> fromHeader(std::string_view text, std::optional<Notation> notation);
    /// Says whether the line was a row of this table. `line` comes with its number and text.
    bool readRow(const LogLine& line, const LineSink& sink) const;

    /// Whether the line has as many cells as `header`, and values in more than one of them.
    static bool spreadsOverColumns(const LogLine& line, std::string_view header);

    /// As `readRow`, for objects such as {"dir":"tx","data":"8077"}. One that has a message and no bytes of
    /// its own goes to `readMessage`, as a line with that text.
    static bool readObjects(const LogLine& line, std::optional<Notation> notation, const LineSink& sink,
                            const LineSink& readMessage);

private:
    enum class Role : std::uint8_t {
        None,
        Index,
        Time,
        Count,
        Parity,
        Framing,
        Error,
        Channel,
        Side,
        Message,
        Data
    };

    struct Column {
        Role role = Role::None;
        int preference = 0; ///< Of several that could hold the bytes, the fittest is taken.
        std::optional<Side> side;
        std::optional<Duration> unit;
        Value::Kind radix = Value::Kind::InCell;
        bool holdsText = false;
    };

    struct Cell {
        std::string_view text;
        bool quoted = false;
    };

    TableReader(const std::vector<Cell>& names, char separator, std::optional<Notation> notation);
    static Column columnNamed(std::string_view name);
    static std::vector<Cell> split(std::string_view text, char separator);
    bool has(Role role) const;
    void readCells(const std::vector<Cell>& cells, LogLine line, const LineSink& sink) const;
    static void readNote(const Column& column, std::string_view text, LogLine& line);
    void readData(const Column& column, Cell cell, LogLine& line) const;

    std::vector<Column> columns_;
    std::string_view header_;
    char separator_;
    std::optional<Notation> notation_;
};

} // namespace serialglow::capture
