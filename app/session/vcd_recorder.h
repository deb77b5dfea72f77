#pragma once

#include "app/session/run_file_writer.h"
#include "core/emulator/vcd_writer.h"

namespace serialglow {

/// Writes the line to a VCD file as things happen.
class VcdRecorder final : public RunFileWriter {
public:
    /// Throws SystemError.
    VcdRecorder(const OutputFile& file, const VcdWriter::Setup& setup, Stopped stopped);

    bool wantsPins() const override { return hasPins_; }
    void onPins(const PinLevels& levels) override;

private:
    void add(const DisplayEvent& event) override;
    bool hasBegun() const override { return true; }
    void conclude(Instant end) override { writer_.finish(end); }
    std::string takeText() override { return writer_.take(); }

    bool hasPins_;
    VcdWriter writer_;
};

} // namespace serialglow
