#pragma once

#include "core/capture/log_line.h"

namespace serialglow::capture {

/// Reads rows whose cells have names: CSV under a header, as logic analysers export it, and lines of JSON.
class TableReader {
public:
    /// Empty if the line is not a table's header.
    static std::optional<TableReader> fromHeader(std::string_view text, std::optional<Notation> notation);
    /// Returns whether the line was a row of this table. The caller has filled in the number and the text of
    /// `line`.
    bool readRow(const LogLine& line, const LineSink& sink) const;

    /// Whether the line has as many cells as `header`, and values in more than one of them.
    static bool spreadsOverColumns(const LogLine& line, std::string_view header);

    /// Like `readRow`, for objects such as {"dir":"tx","data":"8077"}. If an object has a message and no
    /// bytes, the message goes to `readMessage` as a line.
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
        /// If several columns could hold the bytes, the one with the highest preference is used.
        int preference = 0;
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
