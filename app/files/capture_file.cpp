#include "app/files/capture_file.h"

#include "app/files/text_file.h"
#include "core/capture/capture_reader.h"

namespace serialglow {

Capture loadCapture(const QString& path, const CaptureOptions& options) {
    constexpr qint64 largestFile = qint64{128} << 20;
    const auto linesOf = [](std::string_view content) {
        return std::make_unique<TextLines>(QByteArray::fromRawData(content.data(), std::ssize(content)));
    };
    try {
        std::string content =
            readAtMost(*openForReading(path), largestFile, "128 MiB; decode it in parts").toStdString();
        return readCapture(std::move(content), options, linesOf);
    } catch (const InputError& error) {
        throw InputError(located(path, error));
    }
}

} // namespace serialglow
