#pragma once

#include "app/session/run_file_writer.h"
#include "core/emulator/vcd_writer.h"

namespace serialglow {

/// Writes the line to a VCD file as things happen.
class Tracer final : public RunFile {
public:
    /// Throws SystemError.
    Tracer(const OutputFile& file, const VcdWriter::Setup& setup, Stopped stopped);

    bool wantsPins() const override { return hasPins_; }
    void onPins(const PinLevels& levels) override;

private:
    void add(const Step& step) override;
    bool hasBegun() const override { return true; }
    void conclude(Instant end) override { writer_.finish(end); }
    std::string takeText() override { return writer_.take(); }

    bool hasPins_;
    VcdWriter writer_;
};

} // namespace serialglow
