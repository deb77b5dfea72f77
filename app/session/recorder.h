#pragma once

#include "app/session/run_file_writer.h"
#include "core/scenario/writer.h"

namespace serialglow {

/// Writes a scenario file as things happen, starting at the next power-on.
class Recorder final : public RunFileWriter {
public:
    /// Gives the present set-up of the board, or null if there is none.
    using BoardSource = std::function<const BoardSetup*()>;

    /// Throws SystemError.
    Recorder(const OutputFile& file, BoardSource board, Stopped stopped)
        : RunFileWriter(file, "recording", std::move(stopped)), board_(std::move(board)) {}

private:
    void add(const DisplayEvent& event) override;
    bool hasBegun() const override { return writer_.has_value(); }
    void conclude(Instant end) override;
    std::string takeText() override { return writer_ ? writer_->take() : ""; }

    BoardSource board_;
    std::optional<ScenarioWriter> writer_;
    std::shared_ptr<const Settings> settings_;
};

} // namespace serialglow
