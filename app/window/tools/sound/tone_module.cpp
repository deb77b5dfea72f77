#include "app/window/tools/sound/tone.h"

#include <QAudioDevice>
#include <QAudioSink>
#include <QIODevice>
#include <QLoggingCategory>
#include <QMediaDevices>

#include <cmath>
#include <cstring>
#include <numbers>

namespace serialglow {
namespace {

constexpr int sampleRate = 48'000;
constexpr int pitchHz = 2000;

/// An endless tone with a third harmonic, like a small piezo buzzer.
class BuzzerWave final : public QIODevice {
public:
    bool isSequential() const override { return true; }
    qint64 bytesAvailable() const override { return sampleRate + QIODevice::bytesAvailable(); }
    // Qt 6.8 rewinds the source at every stop, and complains if it cannot.
    bool reset() override { return true; }

protected:
    qint64 readData(char* data, qint64 size) override {
        constexpr double loudness = 5000;
        qint64 done = 0;
        for (std::int16_t sample = 0; done + qint64{sizeof sample} <= size; done += sizeof sample) {
            const double angle = 2 * std::numbers::pi * pitchHz * position_ / sampleRate;
            position_ = (position_ + 1) % sampleRate;
            sample = static_cast<std::int16_t>(loudness * (std::sin(angle) + std::sin(3 * angle) / 4));
            std::memcpy(data + done, &sample, sizeof sample);
        }
        return done;
    }

    qint64 writeData(const char* /*data*/, qint64 /*size*/) override { return -1; }

private:
    int position_ = 0;
};

class GeneratedTone final : public Tone {
public:
    GeneratedTone(const QAudioDevice& device, const QAudioFormat& format) : sink_(device, format) {
        constexpr int bufferMicroseconds = 100'000;
        sink_.setBufferSize(format.bytesForDuration(bufferMicroseconds));
        wave_.open(QIODevice::ReadOnly);
    }

    void setSounding(bool sounding) override {
        if (sounding)
            sink_.start(&wave_);
        else
            sink_.stop();
    }

private:
    BuzzerWave wave_;
    QAudioSink sink_;
};

} // namespace

/// The caller owns the result, which is null on a machine without audio.
extern "C" Q_DECL_EXPORT Tone* serialglowMakeTone() {
    QLoggingCategory::setFilterRules("qt.multimedia.*.info=false"); // Its banner is about video.
    QAudioFormat format;
    format.setSampleRate(sampleRate);
    format.setChannelCount(1);
    format.setSampleFormat(QAudioFormat::Int16);
    const QAudioDevice device = QMediaDevices::defaultAudioOutput();
    if (device.isNull() || !device.isFormatSupported(format))
        return nullptr;
    return new GeneratedTone(device, format);
}

} // namespace serialglow
