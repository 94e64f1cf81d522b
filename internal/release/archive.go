package main

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"errors"
	"io"
	"io/fs"
	"time"
)

const plainMode, programMode fs.FileMode = 0o644, 0o755

// fixedTime is the date of every file, so that an archive does not depend on when it was made.
var fixedTime = time.Date(2000, time.January, 1, 0, 0, 0, 0, time.UTC)

// file is an entry of an archive. Its name has forward slashes.
type file struct {
	name string
	mode fs.FileMode
	data []byte
}

// pack returns a target's archive and its name. The files are in one folder, named like the archive.
func pack(release string, target target, files []file) (name string, archive []byte, err error) {
	folder, ending, write := release+"-"+target.os+"-"+target.arch, ".tar.gz", writeTarGzip
	if target.os == "windows" {
		ending, write = ".zip", writeZip
	}
	var out bytes.Buffer
	err = write(&out, folder, files)
	return folder + ending, out.Bytes(), err
}

func writeZip(out io.Writer, folder string, files []file) error {
	archive := zip.NewWriter(out)
	for _, file := range files {
		header := &zip.FileHeader{Name: folder + "/" + file.name, Method: zip.Deflate, Modified: fixedTime}
		header.SetMode(file.mode)
		entry, err := archive.CreateHeader(header)
		if err != nil {
			return err
		}
		if _, err := entry.Write(file.data); err != nil {
			return err
		}
	}
	return archive.Close()
}

func writeTarGzip(out io.Writer, folder string, files []file) error {
	compressed := gzip.NewWriter(out)
	archive := tar.NewWriter(compressed)
	for _, file := range files {
		header := &tar.Header{Name: folder + "/" + file.name, Mode: int64(file.mode), Size: int64(len(file.data)), ModTime: fixedTime}
		if err := archive.WriteHeader(header); err != nil {
			return err
		}
		if _, err := archive.Write(file.data); err != nil {
			return err
		}
	}
	return errors.Join(archive.Close(), compressed.Close())
}
