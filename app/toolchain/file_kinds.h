#pragma once

#include <QString>

namespace serialglow {

/// What a path is meant as, by its name alone.
enum class FileKind : std::uint8_t { Folder, Solution, Project, Assembly, C, Built, Eeprom, Other };

FileKind kindOf(const QString& path);

constexpr bool needsBuilding(FileKind kind) {
    return kind <= FileKind::C;
}

/// Throws InputError if `content` is evidently a PDF, an archive, a picture or the like.
void refuseDocument(const QByteArray& content);
/// Throws InputError if the name is that of a listing, a header or another file that lies beside programs.
void refuseSideFile(const QString& path);

} // namespace serialglow
