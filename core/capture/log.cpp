#include "core/capture/log.h"

#include "core/base/scanning.h"
#include "core/capture/strace_reader.h"
#include "core/capture/table_reader.h"
#include "core/capture/text_log_reader.h"

namespace serialglow::capture {
namespace {

/// Starts a table at its header. Below a header whose names say nothing to us, a row must not pass for a list
/// of bytes.
void watchForTable(LogLine& line, std::optional<TableReader>& table, std::string_view& unknownHeader,
                   std::optional<Notation> notation) {
    const bool hasBytes =
        line.kind == LogLine::Kind::Values && line.certainty == Certainty::Sure && !line.hasText;
    if (hasBytes || line.timestamp) {
        if (hasBytes && TableReader::spreadsOverColumns(line, unknownHeader))
            line.problem = "the table has numbers in several columns, and its header does not say which are "
                           "the bytes; name that column \"data\"";
        return;
    }
    if (const auto header =
            line.problem.empty() ? TableReader::fromHeader(line.text, notation) : std::nullopt) {
        table = header;
        line = {.number = line.number, .text = line.text, .kind = LogLine::Kind::Heading};
    } else if (line.kind != LogLine::Kind::Nothing) {
        unknownHeader = line.kind == LogLine::Kind::Comment ? "" : line.text;
    }
}

} // namespace

void Log::forEachLine(const LineSink& sink) const {
    const bool isTrace = !linesAreText_ && StraceReader::recognises(text_);
    StraceReader calls;
    TextLogReader log(text_, notation_, linesAreText_);
    std::optional<TableReader> table;
    std::string_view unknownHeader;

    const LineSink readMessage = [&](const LogLine& object) {
        LogLine line{.number = object.number, .text = object.text};
        log.read(line);
        line.continues = false;
        line.timestamp = object.timestamp;
        line.source.side = line.source.side ? line.source.side : object.source.side;
        sink(line);
    };
    const auto read = [&](LogLine& line) {
        const bool mayBeRow = !linesAreText_ && !log.isOpen();
        if (isTrace) {
            calls.read(line);
        } else if (mayBeRow && (TableReader::readObjects(line, notation_, sink, readMessage) ||
                                (table && table->readRow(line, sink)))) {
            return;
        } else {
            log.read(line);
            if (mayBeRow)
                watchForTable(line, table, unknownHeader, notation_);
        }
        sink(line);
    };

    LogLine line;
    try {
        for (std::string_view rest = text_; !rest.empty();) {
            std::vector<Value> room = std::move(line.values);
            room.clear();
            line = {.number = line.number + 1, .text = takeLine(rest), .values = std::move(room)};
            read(line);
        }
        log.finish();
    } catch (const InputError& error) {
        throw InputError(error.what(), error.line() > 0 ? error.line() : line.number);
    }
}

} // namespace serialglow::capture
